package org.peerwatt.market.billing;

import java.util.Locale;

/** Every fixed text of an invoice and of a member's page, in English. */
public enum Word {
  INVOICE("Invoice"),
  CREDIT_NOTE("Credit note"),
  DEBIT_NOTE("Debit note"),
  DRAFT("Draft"),
  NUMBER("Number"),
  DATE("Date"),
  PERIOD("Period"),
  MEMBER("Member"),
  VAT_ID("VAT number"),
  CORRECTS("Corrects"),
  ITEM("Item"),
  QUANTITY("Quantity"),
  PRICE("Price"),
  AMOUNT("Amount"),
  BOUGHT("Energy bought from the community"),
  SOLD("Energy sold to the community"),
  IMPORTED("Energy from the grid"),
  EXPORTED("Energy to the grid"),
  DEMAND("Demand charge on the month's peak"),
  PAYMENT("Shared connection or day-ahead plan"),
  KWH("kWh"),
  KW("kW"),
  DAYS("days"),
  MONTH("month"),
  NET("Net"),
  VAT("VAT"),
  TOTAL("Total"),
  TO_PAY("You pay this amount."),
  TO_RECEIVE("You receive this amount."),
  SAVED("Saved, before fees and VAT"),
  INCOMPLETE("Some readings of this period are missing or estimated."),
  USE("Where your energy came from"),
  OWN("Own"),
  COMMUNITY("Community"),
  GRID("Grid"),
  COST("Energy cost, before fees and VAT"),
  BATTERY("Your battery"),
  CHARGED("Charged"),
  DISCHARGED("Discharged"),
  TOLD("What it was told"),
  SELF_CONSUMPTION("Store your surplus and cover your use"),
  STORE_ONLY("Store your surplus, but do not discharge"),
  CHARGE("Charge"),
  DISCHARGE("Discharge"),
  CHARGE_AT_LEAST("Charge at least"),
  DISCHARGE_AT_LEAST("Discharge at least"),
  HOLD("Neither charge nor discharge"),
  ONLY_CHARGE("Do not discharge"),
  ONLY_DISCHARGE("Do not charge"),
  AIM_IMPORT("Aim to draw"),
  AIM_EXPORT("Aim to feed in"),
  AIM_ZERO("Aim to draw nothing"),
  CAR("Charge your car"),
  CAR_USE("Of your use, for your car"),
  ENERGY("Energy"),
  CHARGER("Charger"),
  READY_BY("Ready by"),
  START("Start"),
  CHANGE("Change"),
  END("End"),
  WILL_GET("Your car will get"),
  CAN_ONLY_GET("In that time your charger can give only"),
  CHARGER_TOLD("What the charger was told"),
  WAIT("Wait"),
  INVOICES("Your invoices"),
  NOTHING("Nothing yet."),
  SHOW_DAY("Show day"),
  SHOW_MONTH("Month"),
  EARLIER("Earlier"),
  LATER("Later");

  private final String english;

  Word(String english) {
    this.english = english;
  }

  /** Its key under {@code wording}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  String english() {
    return english;
  }
}

package org.peerwatt.cli.audit;

import static org.peerwatt.cli.audit.Sentences.energy;

import java.util.List;
import java.util.StringJoiner;
import org.peerwatt.avro.FlowsRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.losses.GridLoss;
import org.peerwatt.market.units.Money;
import org.peerwatt.schemas.mapping.Results;

/** How a statement's amounts come about, so that the sentences add up to its cost. */
record BillWords(SlotRecords records, Sentences out, StatementRecord statement) {
  void grid() {
    FlowsRecord flows = statement.getFlows();
    if (statement.getCarWh() > 0) {
      out.say("Car", "%s of its load charged a car.", energy(statement.getCarWh()));
    }
    long overlapWh = Math.min(flows.getImportWh(), flows.getExportWh());
    if (overlapWh > 0) {
      out.say(
          "Netting",
          "Its meter ran both ways. This market does not net them, so %s is billed both as import and as export, and only the rest could be traded.",
          energy(overlapWh));
    }
    out.say(
        "Grid",
        "It imported %s at %s a kWh, exported %s at %s, and curtailed %s. That comes to %s.",
        energy(flows.getImportWh()),
        out.money(statement.getImportPriceMicrosPerKwh()),
        energy(flows.getExportWh()),
        out.money(statement.getExportPriceMicrosPerKwh()),
        energy(flows.getCurtailedWh()),
        out.money(energyCost(new GridLoss(0, 0, 0))));
    long demand = statement.getDemandChargeMicros();
    if (demand != 0) {
      out.say(
          "Grid",
          "This slot changed the month's demand charge by %s. That charge follows the month's highest slot, with any minimum.",
          out.money(demand));
    }
    long rest = statement.getGridCostMicros() - demand - energyCost(new GridLoss(0, 0, 0));
    if (rest != 0 && !gridCharges(rest)) {
      out.say(
          "Grid",
          "A further %s is its standing charge, losses on its line, or export over its limit.",
          out.money(rest));
    }
  }

  /** Names the further charges by a definition that gives this very amount, if one is at hand. */
  private boolean gridCharges(long rest) {
    Flows flows = Results.flows(statement.getFlows());
    List<MarketDefinition> definitions = records.definitions();
    for (int i = definitions.size() - 1; i >= 0; i--) {
      Participant member = definitions.get(i).participants().get(records.participant());
      if (member != null) {
        GridLoss loss = GridLoss.of(definitions.get(i), member, records.slot(), flows);
        long standing = member.microgrid().tariff().standingCharge(records.slot());
        if (energyCost(loss) + standing + statement.getDemandChargeMicros()
            == statement.getGridCostMicros()) {
          gridCharges(loss, rest - standing, standing);
          return true;
        }
      }
    }
    return false;
  }

  private void gridCharges(GridLoss loss, long lossCost, long standing) {
    if (lossCost != 0) {
      out.say(
          "Grid",
          "%s was lost on its line to the substation, and %s was exported over its limit and not paid for. That adds %s.",
          energy(loss.lostWh()),
          energy(loss.unpaidWh()),
          out.money(lossCost));
    }
    if (standing != 0) {
      out.say(
          "Grid",
          "This slot's part of the day's standing charge is %s, whatever flows.",
          out.money(standing));
    }
  }

  private long energyCost(GridLoss loss) {
    FlowsRecord flows = statement.getFlows();
    return Money.amount(
            statement.getImportPriceMicrosPerKwh(), flows.getImportWh() + loss.importWh())
        - Money.amount(
            statement.getExportPriceMicrosPerKwh(),
            flows.getExportWh() - loss.exportWh() - loss.unpaidWh());
  }

  /** Each change from one revision to the next. */
  void corrections(List<StatementRecord> revisions) {
    for (int i = 1; i < revisions.size(); i++) {
      StatementRecord old = revisions.get(i - 1);
      StatementRecord now = revisions.get(i);
      boolean own =
          old.getQuality() != now.getQuality()
              || !site(old.getFlows()).equals(site(now.getFlows()));
      out.say(
          "Correction",
          "%s changed the bill by %s, from %s to %s. %s",
          own ? "A later reading of its own meter" : "A later reading of another member's meter",
          out.money(now.getCostChangeMicros()),
          Money.decimal(old.getCostMicros()),
          Money.decimal(now.getCostMicros()),
          trades(old).equals(trades(now))
              ? "Its trades stood."
              : "The slot was cleared again: " + changes(old, now) + ".");
    }
  }

  private static String changes(StatementRecord old, StatementRecord now) {
    Trades before = trades(old);
    Trades after = trades(now);
    StringJoiner changes = new StringJoiner(", and ").setEmptyValue("only its prices changed");
    if (after.boughtWh() != before.boughtWh()) {
      changes.add(
          "it bought " + energy(after.boughtWh()) + " in place of " + energy(before.boughtWh()));
    }
    if (after.soldWh() != before.soldWh()) {
      changes.add("it sold " + energy(after.soldWh()) + " in place of " + energy(before.soldWh()));
    }
    return changes.toString();
  }

  /** The total, given the sum of the trades that were told. */
  void total(Trades told) {
    if (statement.getPaidMicros() > told.paid()) {
      out.say(
          "Surcharge",
          "The mechanism charged %s outside these trades. It counts among the local purchases.",
          out.money(statement.getPaidMicros() - told.paid()));
    }
    long other = statement.getFuelMicros() + statement.getPaymentMicros();
    out.say(
        "Bill",
        "%s: %s to the grid, plus %s for local purchases, less %s for local sales%s.%s",
        out.money(statement.getCostMicros()),
        Money.decimal(statement.getGridCostMicros()),
        Money.decimal(statement.getPaidMicros()),
        Money.decimal(statement.getEarnedMicros()),
        other == 0
            ? ""
            : ", plus "
                + Money.decimal(other)
                + " of fuel, and of payments among members for a day-ahead plan or a full connection",
        statement.getCostMicros() < 0 ? " A negative bill is income." : "");
    out.say(
        "Alone",
        "With no trading and a plain inverter it would have been %s.",
        out.money(statement.getCostAloneMicros()));
  }

  private static Trades trades(StatementRecord of) {
    FlowsRecord flows = of.getFlows();
    return new Trades(
        flows.getBoughtWh(), flows.getSoldWh(), of.getPaidMicros(), of.getEarnedMicros(), 0);
  }

  /** The figures that only the participant's own readings can change. */
  private static List<Long> site(FlowsRecord flows) {
    return List.of(
        flows.getLoadWh(),
        flows.getGenerationWh(),
        flows.getChargeWh(),
        flows.getDischargeWh(),
        flows.getStoredWh(),
        Math.min(flows.getImportWh(), flows.getExportWh()));
  }
}

package org.peerwatt.market.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.settlement.Charges;
import org.peerwatt.market.settlement.Position;

/**
 * All that is needed to work out one participant's statement for one slot, again if need be.
 *
 * @param correctedWh its account's sum of corrections when the slot cleared
 * @param aloneBatteryWh what a plain inverter would have done with the battery; positive charges
 * @param closing its trades in the closing clearing, which come on top of those of its position
 * @param instruction what its inverter was told, or null
 * @param charges its part of the month's demand charge
 * @param orders an outside bidder's, where they are needed to clear the slot again
 */
public record LedgerRow(
    Position position,
    long correctedWh,
    Metering metering,
    long aloneBatteryWh,
    int revision,
    Trades closing,
    @Nullable Instruction instruction,
    List<Order> orders,
    Charges charges) {
  /** The row of a slot that has yet to settle. */
  public static LedgerRow cleared(
      Position position, long correctedWh, @Nullable Instruction instruction, List<Order> orders) {
    return new LedgerRow(
        position,
        correctedWh,
        Metering.SILENT,
        0,
        0,
        Trades.NONE,
        instruction,
        orders,
        Charges.NONE);
  }

  /** The row of a slot that clears once. */
  public LedgerRow(
      Position position, long correctedWh, Metering metering, long aloneBatteryWh, int revision) {
    this(
        position,
        correctedWh,
        metering,
        aloneBatteryWh,
        revision,
        Trades.NONE,
        null,
        List.of(),
        Charges.NONE);
  }

  /** The row as its slot first settles. */
  public LedgerRow settled(Position outcome, long nowCorrectedWh, Metering read, long aloneWh) {
    return new LedgerRow(
        outcome, nowCorrectedWh, read, aloneWh, 0, closing, instruction, orders, charges);
  }

  /** The same with other readings. */
  public LedgerRow read(Metering read) {
    return new LedgerRow(
        position,
        correctedWh,
        read,
        aloneBatteryWh,
        revision,
        closing,
        instruction,
        orders,
        charges);
  }

  /** The same with other closing trades. */
  public LedgerRow closed(Trades trades) {
    return new LedgerRow(
        position,
        correctedWh,
        metering,
        aloneBatteryWh,
        revision,
        trades,
        instruction,
        orders,
        charges);
  }

  /** The same with another part of the demand charge. */
  public LedgerRow charged(Charges other) {
    return new LedgerRow(
        position,
        correctedWh,
        metering,
        aloneBatteryWh,
        revision,
        closing,
        instruction,
        orders,
        other);
  }

  /** The same with another position. */
  public LedgerRow at(Position other) {
    return new LedgerRow(
        other,
        correctedWh,
        metering,
        aloneBatteryWh,
        revision,
        closing,
        instruction,
        orders,
        charges);
  }

  /** The same at the next revision. */
  public LedgerRow revised() {
    return new LedgerRow(
        position,
        correctedWh,
        metering,
        aloneBatteryWh,
        revision + 1,
        closing,
        instruction,
        orders,
        charges);
  }
}

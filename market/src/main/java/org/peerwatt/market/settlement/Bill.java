package org.peerwatt.market.settlement;

import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.network.Line;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.units.Money;

/**
 * One participant's flows and money in one slot. Amounts are millionths; negative is income.
 *
 * @param gridCost imports less exports, and the slot's part of the standing and demand charges
 * @param paid for local purchases, with fees
 * @param earned for local sales
 * @param payment what it pays the other members, for a day-ahead plan or a scarce connection
 * @param carWh the part of the load that cars took
 * @param demandCharge the part of the grid cost that is a demand charge
 */
public record Bill(
    Flows flows,
    long gridCost,
    long paid,
    long earned,
    long fuel,
    long payment,
    long carWh,
    long demandCharge) {
  /** With no car and no demand charge. */
  public Bill(Flows flows, long gridCost, long paid, long earned, long fuel, long payment) {
    this(flows, gridCost, paid, earned, fuel, payment, 0, 0);
  }

  /** Keeps the trades and set-points, and sends whatever is left over to or from the grid. */
  public static Bill settle(Position position, Usage usage, long exportLimitWh, Line gridLine) {
    return settle(position, Outturn.of(usage), 0, exportLimitWh, gridLine);
  }

  /**
   * The same on what was measured. Real figures take the place of the set-points.
   *
   * @param overlapWh energy that is billed both as an import and as an export
   */
  public static Bill settle(
      Position position, Outturn outturn, long overlapWh, long exportLimitWh, Line gridLine) {
    Trades trades = position.trades();
    Duty duty = position.duty();
    Balance site = Balance.of(position, outturn);
    long surplus = site.surplusWh() + trades.netWh();
    long spare = Math.max(0, surplus);
    long unwanted = position.dispatch().curtail() ? spare : Math.max(0, spare - exportLimitWh);
    long curtailed = Math.min(site.curtailableWh(), unwanted);
    Flows flows =
        new Flows(
            site.loadWh(),
            site.generationWh(),
            site.spilledWh() + curtailed,
            Math.max(0, site.batteryWh()),
            Math.max(0, -site.batteryWh()),
            position.storedWh(),
            trades.boughtWh(),
            trades.soldWh(),
            Math.max(0, -surplus) + overlapWh,
            spare - curtailed + overlapWh);
    // The grid meters at the substation, so the participant bears its line's loss both ways. Only
    // generation can be curtailed; anything else over the limit goes unpaid.
    long drawnWh = Math.max(flows.importWh(), gridLine.sentWh(flows.importWh()));
    long deliveredWh = gridLine.receivedWh(Math.min(flows.exportWh(), exportLimitWh));
    long gridCost =
        Money.amount(position.grid().importPerKwh(), drawnWh)
            - Money.amount(position.grid().exportPerKwh(), deliveredWh);
    return new Bill(
        flows,
        gridCost,
        trades.paid(),
        trades.earned(),
        duty.fuel(),
        duty.payment(),
        Math.min(duty.carWh(), flows.loadWh()),
        0);
  }

  /** The same with a standing charge, which is owed to the grid whatever flows. */
  public Bill withStandingCharge(long charge) {
    return new Bill(flows, gridCost + charge, paid, earned, fuel, payment, carWh, demandCharge);
  }

  /** The same with a part of the month's demand charge. */
  public Bill withDemandCharge(long charge) {
    return charge == 0
        ? this
        : new Bill(
            flows, gridCost + charge, paid, earned, fuel, payment, carWh, demandCharge + charge);
  }

  /** All that the participant owes for the slot. */
  public long cost() {
    return gridCost + paid - earned + fuel + payment;
  }
}

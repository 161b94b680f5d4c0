package org.peerwatt.market.invoicing;

import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.units.Money;

/**
 * Some of one member's statements, added up. Amounts are millionths.
 *
 * @param exportCredit what the grid paid for exports
 * @param demandCharge the part of the grid cost that is a demand charge
 * @param carWh the part of the load that cars took
 * @param estimated how many statements are estimated
 * @param missing how many rest on a stated gap
 */
public record Sums(
    Flows flows,
    Use use,
    long paid,
    long earned,
    long gridCost,
    long exportCredit,
    long demandCharge,
    long carWh,
    long payment,
    long cost,
    long costAlone,
    long estimated,
    long missing) {
  public static final Sums ZERO =
      new Sums(Flows.ZERO, new Use(0, 0, 0), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

  /** Where the load came from. Whatever a battery gave counts as the member's own. */
  public record Use(long ownWh, long communityWh, long gridWh) {
    /** Energy that was bought and then sold, stored or exported is no use. */
    static Use of(Flows flows) {
      long netBought = flows.boughtWh() - flows.soldWh();
      long community = Math.min(flows.loadWh(), Math.max(0, netBought));
      long drawn = Math.max(0, flows.importWh() + Math.min(0, netBought));
      long grid = Math.min(flows.loadWh() - community, drawn);
      return new Use(flows.loadWh() - community - grid, community, grid);
    }

    public Use plus(Use other) {
      return new Use(ownWh + other.ownWh, communityWh + other.communityWh, gridWh + other.gridWh);
    }

    public long totalWh() {
      return ownWh + communityWh + gridWh;
    }
  }

  public static Sums of(Result.Statement statement) {
    Bill bill = statement.bill();
    return new Sums(
        bill.flows(),
        Use.of(bill.flows()),
        bill.paid(),
        bill.earned(),
        bill.gridCost(),
        Money.amount(statement.grid().exportPerKwh(), bill.flows().exportWh()),
        bill.demandCharge(),
        bill.carWh(),
        bill.payment(),
        bill.cost(),
        statement.costAlone(),
        statement.quality() == Quality.ESTIMATED ? 1 : 0,
        statement.quality() == Quality.MISSING ? 1 : 0);
  }

  public Sums plus(Sums other) {
    return new Sums(
        flows.plus(other.flows),
        use.plus(other.use),
        paid + other.paid,
        earned + other.earned,
        gridCost + other.gridCost,
        exportCredit + other.exportCredit,
        demandCharge + other.demandCharge,
        carWh + other.carWh,
        payment + other.payment,
        cost + other.cost,
        costAlone + other.costAlone,
        estimated + other.estimated,
        missing + other.missing);
  }

  /** What was paid less than with no market and a plain inverter. */
  public long saving() {
    return costAlone - cost;
  }
}

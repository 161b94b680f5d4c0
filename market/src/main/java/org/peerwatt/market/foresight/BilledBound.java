package org.peerwatt.market.foresight;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Money;

/**
 * The {@link ForesightBound} on the load and generation that a run billed, estimates included, plus
 * the charges that no battery can avoid. The run must shift no load and have no generator.
 */
public final class BilledBound implements Consumer<Result> {
  private final MarketDefinition market;
  private final ForesightBound energy;
  private long unavoidable;

  /** Starts before the run's first slot. */
  public BilledBound(MarketDefinition market) {
    this.market = market;
    energy =
        new ForesightBound(
            market.participants().values().stream().map(one -> one.microgrid().battery()).toList(),
            market.timing().slot());
  }

  @Override
  public void accept(Result result) {
    if (result instanceof Result.Statement statement && statement.revision() == 0) {
      add(statement);
    } else if (result instanceof Result.Settled) {
      energy.closeSlot();
    }
  }

  /** The bound for the slots so far, in millionths of the currency. */
  public long cost() {
    return energy.cost() + unavoidable;
  }

  private void add(Result.Statement statement) {
    Microgrid member =
        requireNonNull(market.participants().get(statement.participant())).microgrid();
    Flows flows = statement.bill().flows();
    GridPrices prices = statement.grid();
    energy.add(member, new Usage(flows.loadWh(), flows.generationWh(), null), prices);
    // Without netting, what went both ways is billed both ways. An export limit may spare the
    // charge of a negative price.
    long overlapWh = Math.min(flows.importWh(), flows.exportWh());
    long exportPrice =
        member.exportLimitW() == null ? prices.exportPerKwh() : Math.max(0, prices.exportPerKwh());
    unavoidable +=
        member.tariff().standingCharge(statement.slot())
            + Money.amount(prices.importPerKwh(), overlapWh)
            - Money.amount(exportPrice, overlapWh);
  }
}

package org.peerwatt.cli.compare;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.connection.ConnectionUse;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.losses.GridLoss;
import org.peerwatt.market.results.Result;
import org.peerwatt.producers.replay.Script;

/**
 * What one simulated run came to.
 *
 * @param costs each participant's
 * @param operatorGets fees, and an auction's spread
 * @param peakImportW the whole community's, over a slot
 * @param gridLossWh lost between the members and the substation
 * @param shifted whether any load was put off
 */
record RunTotals(
    Map<String, Long> costs,
    Flows flows,
    long operatorGets,
    long peakImportW,
    long gridLossWh,
    boolean shifted,
    ConnectionUse connection) {

  /** Runs a script, and shows each result to a listener too. */
  static RunTotals of(Script script, Consumer<Result> listener) {
    Sums sums = new Sums(script.market());
    script.simulate(listener.andThen(sums::add));
    return new RunTotals(
        sums.costs,
        sums.flows,
        sums.operatorGets,
        sums.peakW,
        sums.gridLossWh,
        sums.shifted,
        sums.connection);
  }

  long cost() {
    return costs.values().stream().mapToLong(Long::longValue).sum();
  }

  private static final class Sums {
    private final MarketDefinition market;
    private final Map<String, Long> costs = new LinkedHashMap<>();
    private Flows flows = Flows.ZERO;
    private long operatorGets;
    private long peakW;
    private long gridLossWh;
    private boolean shifted;
    private ConnectionUse connection = ConnectionUse.NONE;

    Sums(MarketDefinition market) {
      this.market = market;
    }

    void add(Result result) {
      if (result instanceof Result.Statement statement) {
        costs.merge(statement.participant(), statement.costChange(), Long::sum);
        if (statement.revision() == 0) {
          Participant member = requireNonNull(market.participants().get(statement.participant()));
          gridLossWh +=
              GridLoss.of(market, member, statement.slot(), statement.bill().flows()).lostWh();
        }
      } else if (result instanceof Result.Settled settled) {
        flows = flows.plus(settled.flows());
        operatorGets += settled.operatorGets();
        connection =
            connection.plus(
                settled.flows().importWh() - settled.flows().exportWh(),
                settled.slot().length(),
                settled.limits());
        peakW = Math.max(peakW, Math.round(settled.flows().importWh() / settled.slot().hours()));
      } else if (result instanceof Result.SetPoint point) {
        shifted |= point.shiftedWh() != 0;
      }
    }
  }
}

package org.peerwatt.cli.compare;

import java.util.HashMap;
import java.util.Map;
import org.peerwatt.market.foresight.BilledBound;
import org.peerwatt.market.results.Result;
import org.peerwatt.producers.replay.Script;

/**
 * What savings are held against: inverters that follow the real load, with no market.
 *
 * @param run differs from that where batteries are measured or follow a day-ahead plan
 * @param costs each participant's, as a statement's cost alone
 * @param bound the cost with perfect foresight
 */
record Baseline(RunTotals run, Map<String, Long> costs, long bound) {
  /** Runs a script of self-consumption without trading, on the metered basis. */
  static Baseline of(Script script) {
    Map<String, Long> costs = new HashMap<>();
    BilledBound bound = new BilledBound(script.market());
    RunTotals run =
        RunTotals.of(
            script,
            bound.andThen(
                result -> {
                  if (result instanceof Result.Statement statement) {
                    costs.merge(statement.participant(), statement.costAloneChange(), Long::sum);
                  }
                }));
    return new Baseline(run, costs, bound.cost());
  }

  long cost() {
    return costs.values().stream().mapToLong(Long::longValue).sum();
  }
}

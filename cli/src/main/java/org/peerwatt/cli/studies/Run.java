package org.peerwatt.cli.studies;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.units.Money;
import org.peerwatt.producers.replay.Script;

/** The sums of one script, played in memory by the rules that {@code run} uses. */
final class Run {
  final List<Result.Settled> slots = new ArrayList<>();
  private final Map<String, Sum> members = new LinkedHashMap<>();

  /** Bills added up; amounts are in the currency. */
  record Sum(Flows flows, double cost, double tradeCost) {
    private static final Sum ZERO = new Sum(Flows.ZERO, 0, 0);

    double curtailedPercent() {
      return 100.0 * flows.curtailedWh() / flows.generationWh();
    }

    private Sum plus(Sum other) {
      return new Sum(flows.plus(other.flows), cost + other.cost, tradeCost + other.tradeCost);
    }
  }

  private Run() {}

  static Run of(Script script) {
    return of(script, result -> {});
  }

  /** Also shows each result to a watcher. */
  static Run of(Script script, Consumer<Result> watcher) {
    Run run = new Run();
    script.simulate(watcher.andThen(run::add));
    return run;
  }

  static double units(long micros) {
    return (double) micros / Money.UNIT;
  }

  Sum member(String id) {
    return members.getOrDefault(id, Sum.ZERO);
  }

  /** The sum over the members whose ids start alike. */
  Sum group(String prefix) {
    return members.keySet().stream()
        .filter(id -> id.startsWith(prefix))
        .map(this::member)
        .reduce(Sum.ZERO, Sum::plus);
  }

  Sum all() {
    return group("");
  }

  /** How much less this costs than another run. */
  double savedPercent(Run base) {
    return -Observations.changePercent(base.all().cost(), all().cost());
  }

  private void add(Result result) {
    if (result instanceof Result.Settled settled) {
      slots.add(settled);
    } else if (result instanceof Result.Statement statement) {
      Bill bill = statement.bill();
      members.merge(
          statement.participant(),
          new Sum(bill.flows(), units(bill.cost()), units(bill.paid() - bill.earned())),
          Sum::plus);
    }
  }
}

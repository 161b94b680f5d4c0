package org.peerwatt.market.lookahead;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.ChargingBid;
import org.peerwatt.market.bidding.ChargingNeed;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.charging.ChargingTimes;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.units.Money;

/**
 * Plans once a slot, when the last slot's totals are out, and keeps the resulting value of stored
 * energy in its queues. Bidding and dispatch only read that value.
 */
record Lookahead(Policy policy) implements Strategy {
  private static final String PLANNED_SLOT = "planned_slot";
  private static final String VALUES = "values";
  private static final String OWN_USE_VALUES = "own_use_values";
  private static final String GRID_WH = "grid_energy_wh";
  private static final String VALUE_PER_KWH = "stored_value_per_kwh";

  @Override
  public List<Order> bid(Queues queues, SlotView view) {
    return response(queues, view).orders();
  }

  @Override
  public Dispatch dispatch(Queues queues, SlotView view, Trades trades) {
    return response(queues, view).dispatch(trades);
  }

  @Override
  public Instruction instruct(Queues queues, SlotView view, Trades trades) {
    HourlyHistory history = HourlyHistory.of(queues, view.slot());
    int part = history.part(view.slot().localSecond());
    return response(queues, view)
        .instruction(
            trades,
            policy.trading() ? history.shortShare(part) : 0,
            policy.trading() ? history.longShare(part) : 0);
  }

  @Override
  public Queues advance(Queues queues, SlotView view, Outcome outcome) {
    Battery battery = view.microgrid().battery();
    if (!battery.usable()) {
      return Queues.EMPTY;
    }
    HourlyHistory history = HourlyHistory.of(queues, view.slot());
    history.learn(view, outcome, policy);
    if (policy.controlled()) {
      // The outcome mixes two clearings, so it says little of what a forward order fetches.
      history.learnBalance(view, outcome);
    } else if (policy.trading()) {
      history.learnTerms(view, outcome, bid(queues, view), policy);
    }
    ExpectedHours expected = new ExpectedHours(history, view, 2, policy);
    ValueCurve values = StorageValuation.of(expected, battery, policy, true, outcome.storedWh());
    Map<String, Double> levels = new TreeMap<>();
    Map<String, double[]> series = history.series();
    series.put(PLANNED_SLOT, new double[] {(double) view.slot().end().getEpochSecond()});
    series.put(VALUES, values.steps());
    levels.put(VALUE_PER_KWH, Math.rint(values.at(outcome.storedWh())) / Money.UNIT);
    if (policy.separatesGridEnergy()) {
      series.put(
          OWN_USE_VALUES,
          StorageValuation.of(expected, battery, policy, false, outcome.storedWh()).steps());
      levels.put(GRID_WH, gridEnergyAfter(queues, view, outcome));
    }
    return new Queues(levels, series);
  }

  private Response response(Queues queues, SlotView view) {
    if (!view.microgrid().battery().usable()) {
      return new Response(view, policy, ValueCurve.NOTHING, ValueCurve.NOTHING, 0);
    }
    ValueCurve values = values(queues, view, VALUES, true);
    return policy.separatesGridEnergy()
        ? new Response(
            view,
            policy,
            values,
            values(queues, view, OWN_USE_VALUES, false),
            queues.level(GRID_WH, 0))
        : new Response(view, policy, values, values, 0);
  }

  /** The stored plan, or a new one where the slot before made none. */
  private ValueCurve values(Queues queues, SlotView view, String name, boolean selling) {
    double[] planned = queues.series().get(PLANNED_SLOT);
    double[] steps = queues.series().get(name);
    if (planned != null
        && steps != null
        && (long) planned[0] == view.slot().start().getEpochSecond()) {
      return new ValueCurve(steps);
    }
    ExpectedHours expected =
        new ExpectedHours(HourlyHistory.of(queues, view.slot()), view, 1, policy);
    return StorageValuation.of(
        expected, view.microgrid().battery(), policy, selling, view.storedWh());
  }

  /** Imports count as charged first, and the member's own load draws on grid energy first. */
  private static double gridEnergyAfter(Queues queues, SlotView view, Outcome outcome) {
    Battery battery = view.microgrid().battery();
    long flow = outcome.done().batteryWh();
    long surplus = view.usage().surplusWh();
    long imported = Math.max(0, flow - surplus - outcome.trades().netWh());
    double change =
        flow > 0
            ? Math.min(flow, imported) * battery.chargeEfficiency()
            : -Math.min(-flow, Math.max(0, -surplus)) / battery.dischargeEfficiency();
    double usable = (double) (outcome.storedWh() - battery.minWh());
    return Math.max(0, Math.min(usable, queues.level(GRID_WH, 0) + change));
  }

  @Override
  public ChargingBid charge(SlotView view, ChargingNeed need) {
    return ChargingTimes.cheapest(view, need);
  }
}

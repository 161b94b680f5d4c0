package org.peerwatt.market.lyapunov;

import java.util.ArrayList;
import java.util.List;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.units.RuleSet;

/** Runs a battery by drift plus penalty: each slot it solves P4 in closed form, on no forecast. */
record LyapunovStorage(Rules rules) implements Strategy {
  static final String ENERGY_QUEUE = "energy_queue_wh";
  static final String WEAR_QUEUE = "wear_queue_wh";

  /** The orders that a sliding worth is cut into. */
  private static final int STEPS = 4;

  @Override
  public List<Order> bid(Queues queues, SlotView view) {
    long surplus = view.usage().surplusWh();
    if (!view.microgrid().battery().usable()) {
      return leftOver(queues, view, surplus);
    }
    Valuation worth = rules.value(queues, view);
    long own = worth.flowWh(surplus, rules.unrestricted());
    long spare = surplus - own;
    List<Order> orders = leftOver(queues, view, spare);
    long importPrice = view.grid().importPerKwh();
    boolean offers = own <= 0 && spare >= 0 && (surplus < 0 || rules.unrestricted());
    if (offers) {
      ladder(worth, Side.SELL, -own, worth.dischargeWh(importPrice), orders);
    }
    if (own >= 0 && spare <= 0 && (surplus >= 0 || rules.storesInDeficit())) {
      ladder(worth, Side.BUY, own, worth.chargeWh(worth.sparePrice()), orders);
    }
    return orders;
  }

  @Override
  public Dispatch dispatch(Queues queues, SlotView view, Trades trades) {
    long flow =
        view.microgrid().battery().usable()
            ? rules
                .value(queues, view)
                .flowWh(view.usage().surplusWh() + trades.netWh(), rules.unrestricted())
            : 0;
    return new Dispatch(flow, 0, view.grid().exportPerKwh() < 0);
  }

  /** (14) and (15). */
  @Override
  public Queues advance(Queues queues, SlotView view, Outcome outcome) {
    Battery battery = view.microgrid().battery();
    if (!battery.usable()) {
      return queues;
    }
    Valuation worth = rules.value(queues, view);
    double moved = Wear.movedWh(battery, outcome.done().batteryWh());
    return rules
        .remember(queues, view, outcome)
        .withLevel(ENERGY_QUEUE, worth.energyQueueWh(outcome.storedWh()))
        .withLevel(WEAR_QUEUE, worth.wearQueueWh() + rules.allowanceWh(worth, moved) - moved);
  }

  @Override
  public Strategy under(RuleSet ruleSet) {
    return new LyapunovStorage(rules.under(ruleSet));
  }

  /** Orders for what would otherwise come from the grid, go to it or be curtailed. */
  private List<Order> leftOver(Queues queues, SlotView view, long spareWh) {
    long ask = Math.max(0, Math.min(rules.surplusAskPerKwh(queues), view.grid().importPerKwh()));
    List<Order> orders = new ArrayList<>();
    for (Order order : view.atGridPrices(spareWh)) {
      boolean raised = order.side() == Side.SELL && order.pricePerKwh() < ask;
      orders.add(raised ? order.with(ask, order.quantityWh()) : order);
    }
    return orders;
  }

  /** Orders for the battery's flow between two amounts, each at the worth of its middle. */
  private static void ladder(
      Valuation worth, Side side, long fromWh, long toWh, List<Order> orders) {
    int steps = worth.sliding() ? STEPS : 1;
    long start = fromWh;
    for (int step = 1; step <= steps && fromWh < toWh; step++) {
      long end = fromWh + (toWh - fromWh) * step / steps;
      double middle = (start + end) / 2.0;
      orders.add(
          side == Side.BUY
              ? worth.view().buy(Math.round(worth.bidAfter(middle)), end - start)
              : worth.view().sell(Math.max(0, Math.round(worth.askAfter(middle))), end - start));
      start = end;
    }
  }
}

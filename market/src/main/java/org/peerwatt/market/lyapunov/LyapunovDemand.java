package org.peerwatt.market.lyapunov;

import java.util.ArrayList;
import java.util.List;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.ChargingBid;
import org.peerwatt.market.bidding.ChargingNeed;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.charging.ChargingTimes;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.RuleSet;

/**
 * Lets flexible load wait for cheap energy, by P4 of Qiao and others. What it buys serves load
 * only.
 */
record LyapunovDemand(
    DeferralSettings deferral,
    HighestPrice highest,
    long minBidPerKwh,
    LyapunovStorageKind.Variant variant)
    implements Strategy {
  @Override
  public List<Order> bid(Queues queues, SlotView view) {
    return new Plan(queues, view).orders();
  }

  @Override
  public Dispatch dispatch(Queues queues, SlotView view, Trades trades) {
    return new Plan(queues, view).dispatch(trades.netWh());
  }

  @Override
  public Queues advance(Queues queues, SlotView view, Outcome outcome) {
    Backlog backlog = new Backlog(deferral, highest, queues, view);
    return highest
        .remember(backlog.after(backlog.arrivedWh + outcome.done().shiftedWh()), view)
        .withLevel("battery_queue_wh", value(view, backlog).energyQueueWh(outcome.storedWh()));
  }

  @Override
  public ChargingBid charge(SlotView view, ChargingNeed need) {
    return ChargingTimes.byUrgency(view, need);
  }

  @Override
  public Strategy under(RuleSet rules) {
    return rules == RuleSet.V0_1
        ? new LyapunovDemand(deferral, highest.lookingAhead(), minBidPerKwh, variant)
        : this;
  }

  /** The paper's rules give the battery the backlog's V, and the target of (9). */
  private Valuation value(SlotView view, Backlog backlog) {
    Battery battery = view.microgrid().battery();
    if (variant == LyapunovStorageKind.Variant.PAPER || !battery.usable()) {
      double targetWh =
          battery.usable()
              ? backlog.boundWh + Energy.over(battery.powerW(), view.slot().length())
              : 0;
      return new Valuation(view, targetWh, backlog.weight, 0, Long.MAX_VALUE, false);
    }
    return new HouseholdRules(new Wear(0), HouseholdRules.timeToFill(battery))
        .value(Queues.EMPTY, view);
  }

  /** What the microgrid would do with the grid alone. Trades then change that at the margin. */
  private final class Plan {
    private final SlotView view;
    private final Backlog backlog;
    private final long servedWh;
    private final long flowWh;
    private final long spareWh;
    private final long firmBidWh;
    private final long offeredServiceWh;
    private final long offeredChargeWh;
    private final long chargeAsk;

    Plan(Queues queues, SlotView view) {
      this.view = view;
      backlog = new Backlog(deferral, highest, queues, view);
      Valuation battery = value(view, backlog);
      long surplusWh = view.usage().surplusWh() + backlog.arrivedWh - backlog.dueWh;
      long worth = backlog.worthPerKwh;
      long importPrice = view.grid().importPerKwh();
      // Energy that would only be exported costs no less later, so the backlog takes it at any
      // worth.
      long margin = Math.max(worth, Math.max(0, view.grid().exportPerKwh()));
      long cheaperWh = surplusWh - battery.chargeWh(margin) + battery.dischargeWh(worth);
      servedWh =
          worth >= importPrice
              ? backlog.servableWh
              : Math.max(0, Math.min(backlog.servableWh, cheaperWh));
      flowWh = battery.flowWh(surplusWh - servedWh, true);
      spareWh = surplusWh - servedWh - flowWh;
      firmBidWh = Math.max(0, -spareWh - Math.max(0, flowWh));
      chargeAsk = Math.round(battery.bidAfter(flowWh / 2.0));
      boolean selling = spareWh >= 0 && flowWh >= 0;
      offeredServiceWh = selling && worth < importPrice ? servedWh : 0;
      offeredChargeWh = selling && chargeAsk < importPrice ? flowWh : 0;
    }

    List<Order> orders() {
      List<Order> orders = new ArrayList<>(view.atGridPrices(spareWh > 0 ? spareWh : -firmBidWh));
      long floor = Math.max(0, view.grid().exportPerKwh());
      orders.add(
          view.buy(
              Math.max(minBidPerKwh, Math.max(floor, backlog.worthPerKwh)),
              backlog.servableWh - servedWh));
      orders.add(view.sell(Math.max(floor, backlog.worthPerKwh), offeredServiceWh));
      orders.add(view.sell(Math.max(floor, chargeAsk), offeredChargeWh));
      return orders;
    }

    Dispatch dispatch(long boughtWh) {
      long givenUpWh = Math.max(0, -boughtWh - Math.max(0, spareWh));
      long serviceWh =
          chargeAsk < backlog.worthPerKwh
              ? Math.max(0, givenUpWh - offeredChargeWh)
              : Math.min(givenUpWh, offeredServiceWh);
      long nowWh =
          Math.min(backlog.servableWh, servedWh - serviceWh + Math.max(0, boughtWh - firmBidWh));
      return new Dispatch(
          flowWh - (givenUpWh - serviceWh),
          backlog.dueWh + nowWh - backlog.arrivedWh,
          view.grid().exportPerKwh() < 0);
    }
  }
}

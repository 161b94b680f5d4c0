package org.peerwatt.market.lookahead;

import java.util.ArrayList;
import java.util.List;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.PeakAllowance;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.units.Energy;

/**
 * What a member does in one slot, given the value of its stored energy. A positive flow charges.
 */
final class Response {
  private final SlotView view;
  private final Policy policy;
  private final ValueCurve values;
  private final Battery battery;
  private final long surplusWh;
  private final long importPrice;
  private final long exportPrice;
  private final long lowestWh;
  private final long highestWh;

  /** The most that may be charged while the member imports. */
  private final long fromGridWh;

  /**
   * @param gridValues the value of energy charged from the grid
   * @param gridEnergyWh stored energy that may serve the member's own load only
   */
  Response(
      SlotView view, Policy policy, ValueCurve values, ValueCurve gridValues, double gridEnergyWh) {
    this.view = view;
    this.policy = policy;
    this.values = values;
    battery = view.microgrid().battery();
    surplusWh = view.usage().surplusWh();
    importPrice = view.grid().importPerKwh();
    exportPrice = view.grid().exportPerKwh();
    double freeWh = Math.max(0, view.storedWh() - battery.minWh() - gridEnergyWh);
    long saleableWh = (long) (freeWh * battery.dischargeEfficiency() + 1e-6);
    lowestWh = -Math.min(view.maxDischargeWh(), Math.max(0, -surplusWh) + saleableWh);
    highestWh = Math.max(lowestWh, Math.min(view.maxChargeWh(), view.drawLimitWh() + surplusWh));
    fromGridWh = policy.gridCharging() ? chargeAt(gridValues, importPrice) : 0;
  }

  /**
   * The member's demand curve as orders. It starts from what the member would do with the grid
   * alone: any import or export is bid at the grid's price, and the battery's further steps each
   * way are bid at what their energy is worth.
   */
  List<Order> orders() {
    long aloneWh = flow(0);
    List<Order> orders = new ArrayList<>();
    long spareWh = surplusWh - aloneWh;
    long floor = Math.max(0, exportPrice);
    if (spareWh < 0) {
      add(orders, view.buy(importPrice, -spareWh));
    } else {
      long exportableWh = Math.min(spareWh, view.exportLimitWh());
      add(orders, view.sell(0, spareWh - exportableWh));
      add(orders, view.sell(floor, exportableWh));
    }
    if (importPrice <= floor) {
      return orders;
    }
    // Giving up charge comes before discharging, and giving up discharge before charging.
    if (spareWh >= 0) {
      addOffers(orders, aloneWh, floor);
    }
    if (spareWh <= 0) {
      addBids(orders, aloneWh, floor);
    }
    if (spareWh > 0) {
      addBids(orders, surplusWh, floor);
    } else if (spareWh < 0) {
      addOffers(orders, surplusWh, floor);
    }
    return orders;
  }

  /** Offers what the battery frees by lowering its flow from a given one. */
  private void addOffers(List<Order> orders, long fromWh, long floor) {
    long flowWh = Math.min(fromWh, highestWh);
    for (int step = values.size() - 1; step >= 0 && flowWh > lowestWh; ) {
      long endWh = Math.max(flowTo(values.bottomWh(step)), flowWh > 0 ? 0 : lowestWh);
      if (endWh >= flowWh) {
        step--;
        continue;
      }
      long price = (long) Math.ceil(price(values.value(step), flowWh > 0));
      if (price > importPrice) {
        return;
      }
      add(orders, view.sell(Math.max(floor, price), flowWh - endWh));
      flowWh = endWh;
    }
  }

  /** Bids for what the battery takes by raising its flow from a given one. */
  private void addBids(List<Order> orders, long fromWh, long floor) {
    long flowWh = Math.max(fromWh, lowestWh);
    for (int step = 0; step < values.size() && flowWh < highestWh; ) {
      long endWh = Math.min(flowTo(values.topWh(step)), flowWh < 0 ? 0 : highestWh);
      if (endWh <= flowWh) {
        step++;
        continue;
      }
      long price = (long) Math.floor(price(values.value(step), flowWh >= 0));
      if (price <= (view.microgrid().exportLimitW() == null ? floor : 0)) {
        return;
      }
      // Below the import price, so that no neighbour's load is pushed to the grid to make room.
      add(orders, view.buy(Math.min(importPrice - 1, price), endWh - flowWh));
      flowWh = endWh;
    }
  }

  private static void add(List<Order> orders, Order order) {
    int last = orders.size() - 1;
    if (last >= 0
        && orders.get(last).side() == order.side()
        && orders.get(last).pricePerKwh() == order.pricePerKwh()) {
      long wh = orders.get(last).quantityWh() + order.quantityWh();
      orders.set(last, order.with(order.pricePerKwh(), wh));
    } else if (order.quantityWh() > 0) {
      orders.add(order);
    }
  }

  Dispatch dispatch(Trades trades) {
    return new Dispatch(flow(trades.netWh()), 0, exportPrice < 0);
  }

  /**
   * The connection is held at the forward trades while that pays. An unexpected deficit is covered
   * only from energy that is worth less than it would cost at the close, and an unexpected surplus
   * is stored only while that is worth more than it would fetch.
   *
   * @param shortShare the chance that neighbours will want a surplus
   * @param longShare the chance that they will have one
   */
  Instruction instruction(Trades trades, double shortShare, double longShare) {
    // Both sides bid the grid's prices at the close, so each gains about half of the spread.
    double gain = Math.max(0, importPrice - exportPrice - policy.feePerKwh()) / 2.0;
    long plannedWh = flow(trades.netWh());
    long leastWh = flowAt(importPrice - Math.round(longShare * gain));
    long mostWh = flowAt(exportPrice + Math.round(shortShare * gain));
    leastWh = Math.min(leastWh, fromGridWh > 0 ? Math.max(plannedWh, fromGridWh) : plannedWh);
    if (!policy.gridCharging() || policy.separatesGridEnergy()) {
      leastWh = Math.min(leastWh, fromGridWh);
    }
    mostWh = Math.max(Math.max(mostWh, leastWh), plannedWh);
    if (view.drawLimitWh() < PeakAllowance.UNLIMITED.freeWh()
        && plannedWh - surplusWh > Math.max(0, trades.netWh())
        && leastWh > lowestWh) {
      // It imports by choice, so an unexpected load could set a new peak.
      return new Instruction(view.drawLimitWh(), -Energy.MAX_WH, plannedWh);
    }
    // The level is a forecast, so where it is what stops the battery, the inverter knows better.
    return new Instruction(trades.netWh(), unbounded(leastWh), unbounded(mostWh));
  }

  /** The flow that pays best if any amount can be bought or sold at a price. */
  private long flowAt(long price) {
    long chargeWh = chargeAt(values, price);
    return chargeWh > 0 ? chargeWh : dischargeAt(price);
  }

  private long unbounded(long flowWh) {
    if (flowWh > 0 && flowWh >= view.maxChargeWh()) {
      return Energy.MAX_WH;
    }
    return flowWh < 0 && flowWh <= -view.maxDischargeWh() ? -Energy.MAX_WH : flowWh;
  }

  /**
   * The best flow once some energy is bought, or sold if negative. The cost need not be convex, so
   * every flow at which it can be least is tried.
   */
  private long flow(long boughtWh) {
    long balanceWh = surplusWh + boughtWh;
    // What was sold comes from the member, never from the grid; what was bought is not exported.
    long most = boughtWh < 0 ? balanceWh : Math.max(balanceWh, fromGridWh);
    long least = boughtWh > 0 ? balanceWh : lowestWh;
    long best = 0;
    double bestGain = Double.NEGATIVE_INFINITY;
    long[] candidates = {
      balanceWh,
      0,
      chargeAt(values, importPrice),
      dischargeAt(importPrice),
      chargeAt(values, Math.max(0, exportPrice)),
      dischargeAt(exportPrice),
      chargeAt(values, 0),
      balanceWh - Math.min(view.exportLimitWh(), Energy.MAX_WH)
    };
    for (long candidate : candidates) {
      long wanted = Math.max(least, Math.min(most, candidate));
      long flowWh = Math.max(lowestWh, Math.min(highestWh, wanted));
      double gain = gain(flowWh, balanceWh - flowWh);
      if (gain > bestGain) {
        best = flowWh;
        bestGain = gain;
      }
    }
    return best;
  }

  /** The worth of a flow and of what it leaves for the grid, in price times watt-hours. */
  private double gain(long flowWh, long spareWh) {
    double change =
        flowWh > 0 ? flowWh * battery.chargeEfficiency() : flowWh / battery.dischargeEfficiency();
    double stored = values.gain((double) view.storedWh(), view.storedWh() + change);
    double wear = (double) Math.min(0, flowWh) * policy.wearPerKwh();
    if (spareWh < 0) {
      return stored + wear + (double) spareWh * importPrice;
    }
    long exportWh = exportPrice < 0 ? Math.max(0, spareWh - view.usage().generationWh()) : spareWh;
    return stored + wear + (double) Math.min(exportWh, view.exportLimitWh()) * exportPrice;
  }

  /** The price at the meter that matches a value in the store. */
  private double price(double value, boolean charging) {
    return charging
        ? value * battery.chargeEfficiency()
        : value / battery.dischargeEfficiency() + policy.wearPerKwh();
  }

  private long chargeAt(ValueCurve curve, long price) {
    return Math.max(0, flowTo(curve.levelAbove(price / battery.chargeEfficiency())));
  }

  private long dischargeAt(long price) {
    double value = (price - policy.wearPerKwh()) * battery.dischargeEfficiency();
    return Math.min(0, flowTo(values.levelAbove(value)));
  }

  /** The possible flow that comes nearest to a level. */
  private long flowTo(double levelWh) {
    double change = levelWh - view.storedWh();
    double flow =
        change > 0 ? change / battery.chargeEfficiency() : change * battery.dischargeEfficiency();
    return Math.max(lowestWh, Math.min(highestWh, Math.round(flow)));
  }
}

package org.peerwatt.market.lyapunov;

import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.RuleSet;

/**
 * The controller as printed, whose θ and V alone keep the battery within its bounds.
 *
 * @param weightShare V as a share of the most that (27) allows
 * @param storesInDeficit false by section III-B; otherwise batteries pass energy back and forth all
 *     night, and lose some each time
 */
record PaperRules(
    Wear wear,
    long levelizedPerKwh,
    double weightShare,
    HighestPrice highest,
    boolean storesInDeficit)
    implements Rules {
  /** The most of a battery's range that the margins of (27) may take; the paper's take 76%. */
  private static final double MARGIN_SHARE = 0.8;

  private static final String AVERAGE_COST = "average_cost_per_kwh";
  private static final String CHARGED = "charged_wh";

  /** (26) and (27), at a rate low enough for (27) to be positive. */
  @Override
  public Valuation value(Queues queues, SlotView view) {
    Battery battery = view.microgrid().battery();
    double drain = 1 / battery.dischargeEfficiency();
    double range = (double) (battery.capacityWh() - battery.minWh());
    // Λ is the drain at the full rate, since no charge moves the level further.
    double marginsPerWh = battery.chargeEfficiency() + 3 * drain;
    long rateWh =
        Math.min(
            Energy.over(battery.powerW(), view.slot().length()),
            (long) (MARGIN_SHARE * range / marginsPerWh));
    double span = weightShare * (range - marginsPerWh * rateWh);
    return new Valuation(
        view,
        battery.minWh() + 2 * drain * rateWh + span,
        drain * span / highest.perKwh(queues, view),
        queues.level(LyapunovStorage.WEAR_QUEUE, 0),
        rateWh,
        false);
  }

  /** Lemma 4. */
  @Override
  public double allowanceWh(Valuation valuation, double movedWh) {
    double most = Wear.movedWh(valuation.view().microgrid().battery(), -valuation.rateWh());
    double queue = valuation.wearQueueWh();

    return queue >= 0 ? 0 : Math.min(most, -queue / wear.stiffness(valuation.weight()));
  }

  @Override
  public boolean unrestricted() {
    return false;
  }

  @Override
  public Rules under(RuleSet rules) {
    return rules == RuleSet.V0_1
        ? new PaperRules(wear, levelizedPerKwh, weightShare, highest.lookingAhead(), true)
        : this;
  }

  /** The average cost of (19). */
  @Override
  public long surplusAskPerKwh(Queues queues) {
    return Math.round(averageCost(queues) * Money.UNIT);
  }

  @Override
  public Queues remember(Queues queues, SlotView view, Outcome outcome) {
    Trades trades = outcome.trades();
    long flow = outcome.done().batteryWh();
    long charged = Math.max(0, flow);
    long own = Math.min(charged, Math.max(0, view.usage().surplusWh()));
    long tradedFlow = flow >= 0 ? charged - own : -Math.min(-flow, trades.soldWh());
    double micros =
        wear.cost(Wear.movedWh(view.microgrid().battery(), tradedFlow))
            + (double) trades.paid() * (charged - own) / Math.max(1, trades.boughtWh())
            + Money.amount(levelizedPerKwh, own);
    double beforeWh = queues.level(CHARGED, 0);
    double totalWh = beforeWh + charged;
    double average =
        totalWh == 0
            ? averageCost(queues)
            : (averageCost(queues) * beforeWh + 1000 * micros / Money.UNIT) / totalWh;
    return highest
        .remember(queues, view)
        .withLevel(CHARGED, totalWh)
        .withLevel(AVERAGE_COST, average);
  }

  private double averageCost(Queues queues) {
    return queues.level(AVERAGE_COST, (double) levelizedPerKwh / Money.UNIT);
  }
}

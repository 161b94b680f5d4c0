package org.peerwatt.market.bidding;

import java.time.Duration;
import java.util.function.ToLongFunction;
import org.peerwatt.market.battery.Battery;

/**
 * Finds an instruction by asking what the battery would do if the forecast were out either way. So
 * a strategy that knows only {@link Strategy#dispatch} can run a real battery.
 */
final class InstructionFit {
  private final SlotView view;
  private final ToLongFunction<SlotView> flow;
  private final long rateWh;
  private final long reachWh;

  InstructionFit(SlotView view, ToLongFunction<SlotView> flow) {
    this.view = view;
    this.flow = flow;
    rateWh = Instruction.rateWh(view);
    reachWh = 2 * rateWh + Math.abs(view.usage().surplusWh());
  }

  Instruction instruction() {
    long surplusWh = view.usage().surplusWh();
    long plannedWh = flowAt(surplusWh, view.storedWh());
    // The level is a forecast too, so a battery that looks empty or full is asked as if it were
    // not.
    Battery battery = view.microgrid().battery();
    long levelWh = Math.max(battery.level(0.02), Math.min(battery.level(0.98), view.storedWh()));
    long leastWh = Math.min(plannedWh, flowAt(surplusWh - reachWh, levelWh));
    long mostWh = Math.max(plannedWh, flowAt(surplusWh + reachWh, levelWh));
    long gridWh =
        leastWh < plannedWh
                && plannedWh < mostWh
                && plannedWh != -view.maxDischargeWh()
                && plannedWh != view.maxChargeWh()
            ? plannedWh - surplusWh
            : target(leastWh, mostWh, levelWh, plannedWh);
    // Where only the level stops the battery, the inverter knows it better.
    Duration slot = view.slot().length();
    return new Instruction(
        gridWh,
        leastWh <= -battery.maxDischargeWh(levelWh, slot) ? -rateWh : leastWh,
        mostWh >= battery.maxChargeWh(levelWh, slot) ? rateWh : mostWh);
  }

  /** The connection's flow at a surplus for which the battery is between its two ends. */
  private long target(long leastWh, long mostWh, long levelWh, long plannedWh) {
    long surplusWh = view.usage().surplusWh();
    long lowWh = surplusWh - reachWh;
    long highWh = surplusWh + reachWh;
    long lowestWh =
        Math.max(
            leastWh, -view.microgrid().battery().maxDischargeWh(levelWh, view.slot().length()));
    long highestWh =
        Math.min(mostWh, view.microgrid().battery().maxChargeWh(levelWh, view.slot().length()));
    while (highWh - lowWh > 1 && highestWh - lowestWh > 1) {
      long middleWh = Math.floorDiv(lowWh + highWh, 2);
      long flowWh = flowAt(middleWh, levelWh);
      if (flowWh <= lowestWh) {
        lowWh = middleWh;
      } else if (flowWh >= highestWh) {
        highWh = middleWh;
      } else {
        // The forecast must still give what was traded on.
        long gridWh = flowWh - middleWh;
        boolean agrees =
            view.limit(new Instruction(gridWh, leastWh, mostWh).chargeWh(surplusWh)) == plannedWh;
        return agrees ? gridWh : plannedWh - surplusWh;
      }
    }
    return plannedWh - surplusWh;
  }

  private long flowAt(long surplusWh, long levelWh) {
    Usage usage = view.usage();
    long moreWh = surplusWh - usage.surplusWh();
    SlotView other =
        view.with(
            new Usage(
                usage.loadWh() + Math.max(0, -moreWh),
                usage.generationWh() + Math.max(0, moreWh),
                usage.flexibleWh()),
            levelWh);
    return other.limit(flow.applyAsLong(other));
  }
}

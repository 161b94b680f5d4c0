package org.peerwatt.market.bidding;

import java.util.function.ToLongFunction;
import org.peerwatt.market.units.Energy;

/**
 * A rule that an inverter follows by its own meter for one slot. Charge and import are positive.
 *
 * @param gridWh the flow at the connection that the battery steers towards
 * @param minChargeWh the least that the battery takes, however the connection then stands
 * @param maxChargeWh the most that it takes
 */
public record Instruction(long gridWh, long minChargeWh, long maxChargeWh) {
  /** What an inverter does when it is told nothing. */
  public static Instruction selfConsumption(SlotView view) {
    long rateWh = rateWh(view);
    return new Instruction(0, -rateWh, rateWh);
  }

  /** What the rule asks of the battery, before its level is considered. */
  public long chargeWh(long surplusWh) {
    return Math.max(minChargeWh, Math.min(maxChargeWh, gridWh + surplusWh));
  }

  /** The nearest instruction that the participant's battery has the power for. */
  public Instruction within(SlotView view) {
    long rateWh = rateWh(view);
    long least = Math.max(-rateWh, Math.min(rateWh, minChargeWh));
    return new Instruction(
        Math.max(-2 * Energy.MAX_WH, Math.min(2 * Energy.MAX_WH, gridWh)),
        least,
        Math.max(least, Math.min(rateWh, maxChargeWh)));
  }

  /**
   * The instruction that comes nearest to a way of running the battery.
   *
   * @param flow what the battery would be made to do in a view; it is asked about several
   */
  public static Instruction fittedTo(SlotView view, ToLongFunction<SlotView> flow) {
    return new InstructionFit(view, flow).instruction();
  }

  static long rateWh(SlotView view) {
    return Energy.over(view.microgrid().battery().powerW(), view.slot().length());
  }
}

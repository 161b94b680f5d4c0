package org.peerwatt.producers.gateway.control;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.gateway.devices.Sample;
import org.peerwatt.producers.gateway.devices.Setpoint;

/** Decides, several times a second, what the battery should do. For one thread. */
public final class Steering {
  private static final double NANOS_PER_HOUR = 3.6e12;

  private final Limits limits;
  private @Nullable Instruction current;
  private long deadlineNanos;
  private long lastNanos;
  private double movedWh;
  private Instant spentUntil = Instant.MIN;

  /**
   * What to do, and why in a member's words.
   *
   * @param setpoint null to leave the battery to its own self-consumption
   */
  public record Decision(@Nullable Setpoint setpoint, String reason) {
    public static Decision released(String why) {
      return new Decision(null, "In self-consumption: " + why);
    }
  }

  public Steering(Limits limits) {
    this.limits = limits;
  }

  /**
   * Decides for one moment.
   *
   * @param nanos from a clock that never steps, so that setting the other back prolongs nothing
   */
  public Decision decide(
      Instant now, long nanos, List<Instruction> instructions, @Nullable Sample sample) {
    double hours = (nanos - lastNanos) / NANOS_PER_HOUR;
    lastNanos = nanos;
    if (current != null && nanos - deadlineNanos >= 0) {
      spentUntil = current.expires();
      current = null;
    }
    Optional<Instruction> found =
        instructions.stream()
            .filter(each -> !each.start().isAfter(now) && each.expires().isAfter(now))
            .filter(each -> each.expires().isAfter(spentUntil))
            .reduce((older, newer) -> newer);
    if (found.isEmpty()) {
      return Decision.released("there is no instruction for this slot.");
    }
    Instruction instruction = found.get();
    if (!instruction.equals(current)) {
      current = instruction;
      deadlineNanos = nanos + Duration.between(now, instruction.expires()).toNanos();
      movedWh = 0;
      hours = 0;
    }
    Double batteryW = sample == null ? null : sample.batteryW();
    Double percent = sample == null ? null : sample.percent();
    if (sample == null || batteryW == null || percent == null || percent < 0 || percent > 100) {
      return Decision.released("the device does not give the grid's and the battery's values.");
    }
    movedWh += batteryW * hours;
    return isSelfConsumption(instruction)
        ? Decision.released("that is the instruction.")
        : new Decision(
            setpoint(instruction, sample.gridW() - batteryW, percent),
            "Following the instruction: " + instruction + ".");
  }

  /** The range is in whole watt-hours, so it may fall short of the battery's by one. */
  private boolean isSelfConsumption(Instruction instruction) {
    double fullWh = limits.powerW() * instruction.hours() - 1;
    return instruction.gridWh() == 0
        && instruction.minChargeWh() <= -fullWh
        && instruction.maxChargeWh() >= fullWh;
  }

  private Setpoint setpoint(Instruction instruction, double demandW, double percent) {
    double wantedW =
        Limits.clamp(
            instruction.watts((double) instruction.gridWh()) - demandW,
            instruction.watts((double) instruction.minChargeWh()),
            instruction.watts((double) instruction.maxChargeWh()));
    double batteryW = limits.bound(wantedW, demandW, percent);
    double fullW = Math.copySign(limits.powerW(), batteryW);
    return new Setpoint(
        demandW,
        batteryW,
        Math.signum(batteryW) * (batteryW * instruction.hours() - movedWh) > 0,
        limits.bound(fullW, demandW, percent) == fullW);
  }
}

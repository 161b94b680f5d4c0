package org.peerwatt.producers.gateway.control;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what one charger should do. It runs at the instruction's power, or at its own least if
 * that is more, until the slot's energy is in. For one thread.
 */
public final class ChargerSteering {
  private static final double NANOS_PER_HOUR = 3.6e12;

  /** A steady charge is not broken off for the last twentieth of its time. */
  private static final int TAIL = 20;

  private @Nullable ChargerInstruction current;
  private long deadlineNanos;
  private long lastNanos;
  private double deliveredWh;
  private Instant spentUntil = Instant.MIN;

  /**
   * A charger at one moment.
   *
   * @param wattsPerAmp over all the phases in use
   */
  public record Supply(double powerW, double wattsPerAmp, double minAmps, double maxAmps) {}

  /** Whether to charge and at what current, with the reason in a member's words. */
  public record Decision(boolean on, double amps, String reason) {}

  /**
   * Decides for one moment, or gives nothing if no instruction holds.
   *
   * @param nanos from a clock that never steps, so that setting the other back prolongs nothing
   */
  public Optional<Decision> decide(
      Instant now, long nanos, List<ChargerInstruction> instructions, Supply supply) {
    if (current != null) {
      long countedNanos = Math.min(nanos - lastNanos, deadlineNanos - lastNanos);
      deliveredWh += supply.powerW() * (double) Math.max(0, countedNanos) / NANOS_PER_HOUR;
      if (nanos - deadlineNanos >= 0) {
        spentUntil = current.expires();
      }
    }
    lastNanos = nanos;
    return instructions.stream()
        .filter(each -> !each.from().isAfter(now) && each.expires().isAfter(now))
        .filter(each -> each.expires().isAfter(spentUntil))
        .max(Comparator.comparingLong(ChargerInstruction::powerW))
        .map(instruction -> follow(instruction, now, nanos, supply));
  }

  private Decision follow(ChargerInstruction instruction, Instant now, long nanos, Supply supply) {
    Duration left = Duration.between(now, instruction.expires());
    if (!instruction.equals(current)) {
      deliveredWh = carriedWh(instruction);
      deadlineNanos = nanos + left.toNanos();
      current = instruction;
    }
    double steadyAmps = (double) instruction.powerW() / supply.wattsPerAmp();
    // Many chargers take only whole amperes, and round down.
    double amps = Limits.clamp(Math.ceil(steadyAmps), supply.minAmps(), supply.maxAmps());
    Duration tail = Duration.between(instruction.from(), instruction.expires()).dividedBy(TAIL);
    boolean on =
        deliveredWh < (double) instruction.energyWh()
            || (steadyAmps >= supply.minAmps() && supply.powerW() > 0 && left.compareTo(tail) < 0);
    return new Decision(
        on,
        amps,
        on
            ? "Charging %d Wh at %.0f A, by %s."
                .formatted(instruction.energyWh(), amps, instruction.expires())
            : "Pausing until " + instruction.expires() + ".");
  }

  /** A charger stops late, so what it gave too much counts towards the session's next slot. */
  private double carriedWh(ChargerInstruction next) {
    if (current == null || !current.session().equals(next.session())) {
      return 0;
    }
    if (current.slot().equals(next.slot())) {
      return deliveredWh;
    }
    return current.expires().equals(next.from())
        ? Math.max(0, deliveredWh - (double) current.energyWh())
        : 0;
  }
}

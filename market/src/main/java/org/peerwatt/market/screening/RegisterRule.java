package org.peerwatt.market.screening;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.units.Energy;

/**
 * Turns a register's values into energy. A value that does not follow from the last trusted one is
 * held back, and the next values show whether it was a glitch or the register's new level.
 */
public final class RegisterRule {
  /** A register may fall this far by rounding. */
  private static final long JITTER_WH = 10;

  private static final long HOUR = 3600;

  /** Where displays of 3 to 9 digits of kWh, and binary counters of Wh, turn over. */
  private static final long[] TURNS_WH =
      LongStream.concat(
              LongStream.iterate(1_000_000, wh -> wh * 10).limit(7),
              LongStream.of(1L << 16, 1L << 24, 1L << 31, 1L << 32))
          .sorted()
          .toArray();

  private final long perWh;
  private final Counter old;
  private final Counter.Mark good;
  private final Counter.Mark now;
  private final List<Count> counts = new ArrayList<>(3);
  private PowerRange range;

  /**
   * What follows from one more value.
   *
   * @param counts in time order; together they reach up to the value
   * @param heldBack whether the value is newly in doubt
   */
  public record Turn(Counter counter, PowerRange range, List<Count> counts, boolean heldBack) {}

  private RegisterRule(Counter old, PowerRange range, Counter.Mark now, long perWh) {
    this.old = old;
    this.range = range;
    this.now = now;
    this.perWh = perWh;
    good = old.good();
  }

  /**
   * Takes a value that was read after the counter's latest.
   *
   * @param perWh how many of the register's units make a watt-hour
   */
  public static Turn next(Counter counter, PowerRange range, long at, long value, long perWh) {
    long fall = counter.good().value() - value;
    long level = fall > 0 && fall <= JITTER_WH * perWh ? counter.good().value() : value;
    RegisterRule rule = new RegisterRule(counter, range, new Counter.Mark(at, level), perWh);
    Counter next = rule.judge();
    return new Turn(
        next, rule.range, rule.counts, next.held() != null && !next.held().equals(counter.held()));
  }

  private Counter judge() {
    Counter.Mark held = old.held();
    Counter.Mark earlier = old.earlier();
    if (held != null && held.value() == now.value()) {
      counts.add(new Count(old.readAt(), now.at(), 0, Count.Kind.UNKNOWN));
      return holding(held);
    }
    if (earlier != null
        && earlier.value() > good.value()
        && follows(earlier)
        && !range.usual(wh(good, now), now.at() - good.at())) {
      // What passed for the day's restart was a glitch.
      return countedFrom(earlier, old.restartedAt(), false);
    }
    if (follows(good)) {
      return countedFrom(good, old.restartedAt(), old.daily());
    }
    if (held != null && now.value() > held.value()) {
      Counter.Mark latest = new Counter.Mark(old.readAt(), held.value());
      boolean keptUp =
          held.value() > good.value()
              && range.confirms(
                  wh(good, held), held.at() - good.at(), wh(latest, now), now.at() - latest.at());
      if (keptUp || follows(latest)) {
        return goOnFrom(held, latest, keptUp);
      }
    }
    if (held == null && old.daily() && isDaysRestart(now)) {
      // A counter that is caught at zero has not shown what it counted in the day's last interval.
      counts.add(
          new Count(
              good.at(),
              now.at(),
              now.value(),
              now.value() > 0 || idle() ? Count.Kind.EXACT : Count.Kind.ESTIMATED));
      return new Counter(
          now, good, null, now.at(), now.value() > 0 ? now.at() : good.at(), now.at(), true);
    }
    if (held == null
        && earlier != null
        && now.value() > 0
        && now.value() < good.value()
        && follows(earlier)) {
      return countedFrom(earlier, old.restartedAt(), old.daily());
    }
    // A likely restart is billed at once, and taken back if the old level returns.
    Count restart = held == null ? restart(now) : null;
    counts.add(
        restart != null && restart.amount() > 0
            ? restart
            : new Count(old.readAt(), now.at(), 0, Count.Kind.UNKNOWN));
    return holding(now);
  }

  /** The register has counted on from the doubtful value, so that was its new level. */
  private Counter goOnFrom(Counter.Mark held, Counter.Mark latest, boolean keptUp) {
    long jump = held.value() - good.value();
    double stuckHours = (double) (held.at() - old.movedAt()) / HOUR;
    boolean caughtUp =
        jump > 0
            && good.value() > 0
            && old.movedAt() < good.at()
            && wh(good, held) <= range.peakW() * stuckHours;
    Count restart = restart(held);
    if (keptUp || caughtUp) {
      counts.add(new Count(good.at(), held.at(), jump, Count.Kind.EXACT));
    } else if (restart != null) {
      counts.add(restart);
    }
    // Zeros from a register that had been busy may be an outage, and not idleness.
    if (latest.at() > held.at() && (held.value() > 0 || idle())) {
      counts.add(new Count(held.at(), latest.at(), 0, Count.Kind.EXACT));
    }
    return countedFrom(
        latest, restart != null ? held.at() : old.restartedAt(), isDaysRestart(held));
  }

  /** What was counted up to a value, if the register turned over or started again from zero. */
  private @Nullable Count restart(Counter.Mark after) {
    long seconds = after.at() - good.at();
    if (after.value() >= good.value() || !range.usual((double) after.value() / perWh, seconds)) {
      return null;
    }
    for (long turnWh : TURNS_WH) {
      double leftWh = turnWh - (double) good.value() / perWh;
      if (leftWh > 0
          && leftWh < turnWh / 10.0
          && range.usual(leftWh + (double) after.value() / perWh, seconds)) {
        // Further from the turn, a restart can pass for one.
        Count.Kind kind = leftWh < turnWh / 1000.0 ? Count.Kind.EXACT : Count.Kind.ESTIMATED;
        return new Count(
            good.at(), after.at(), turnWh * perWh - good.value() + after.value(), kind);
      }
    }
    return new Count(good.at(), after.at(), after.value(), Count.Kind.ESTIMATED);
  }

  /** A day has 23 to 25 hours, and readings may come a little off the hour. */
  private boolean isDaysRestart(Counter.Mark after) {
    return after.value() < (good.value() + 1) / 2
        && Math.abs(after.at() - old.restartedAt() - 24 * HOUR) <= HOUR + HOUR / 4
        && range.usual((double) after.value() / perWh, after.at() - good.at());
  }

  private boolean idle() {
    return old.movedAt() < good.at();
  }

  private boolean follows(Counter.Mark from) {
    return now.value() >= from.value()
        && wh(from, now) <= Energy.MAX_WH
        && range.allows(wh(from, now), now.at() - from.at());
  }

  private Counter countedFrom(Counter.Mark from, long restartedAt, boolean daily) {
    long amount = now.value() - from.value();
    counts.add(new Count(from.at(), now.at(), amount, Count.Kind.EXACT));
    range = range.after(wh(from, now), now.at() - from.at());
    return new Counter(
        now, from, null, now.at(), amount > 0 ? now.at() : old.movedAt(), restartedAt, daily);
  }

  private Counter holding(Counter.Mark held) {
    return new Counter(good, null, held, now.at(), old.movedAt(), old.restartedAt(), old.daily());
  }

  private double wh(Counter.Mark from, Counter.Mark to) {
    return (double) (to.value() - from.value()) / perWh;
  }
}

package org.peerwatt.market.definition;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.units.Slot;

/**
 * When a market's slots clear and settle.
 *
 * @param grace how long after a slot's end its readings are waited for
 * @param lead how long before its start a slot clears on forecasts
 * @param correctionWindow how long after a slot's end a reading may still change its statement
 * @param start the first slot, or null to begin when the market is defined or first fed
 */
public record Timing(
    ZoneId zone,
    Duration slot,
    Basis basis,
    Clock clock,
    Duration grace,
    Duration lead,
    Duration correctionWindow,
    @Nullable Instant start) {
  private static final Duration DAY = Duration.ofDays(1);

  /** Each slot between its instructions and its readings must be guessed at every gate. */
  private static final int MOST_UNMEASURED_SLOTS = 8;

  /** What a slot clears on. */
  public enum Basis {
    /** On its readings, after it ends. */
    METERED,
    /** On forecasts, before it starts. */
    FORECAST,
    /** On forecasts before it starts, which gives instructions; then on its readings. */
    CONTROLLED
  }

  /** What moves a market's time. */
  public enum Clock {
    /** Gates fall by the wall clock. */
    WALL,
    /** Only the data moves it, as in a replay. */
    FEED
  }

  static Timing from(Section market) {
    ZoneId zone = market.get("timezone", "Europe/Vienna").zone();
    Value length = market.get("slot", "15m");
    Duration slot = length.duration();
    if (slot.isZero() || DAY.toSeconds() % slot.toSeconds() != 0) {
      throw length.error("must divide a day evenly. Use a length such as 5m, 15m, 30m or 1h.");
    }
    Duration third = Duration.ofSeconds(Math.max(1, Math.min(300, slot.toSeconds() / 3)));
    Timing timing =
        new Timing(
            zone,
            slot,
            market.choice("basis", Basis.METERED),
            market.choice("clock", Clock.WALL),
            atMost(market, "grace", third, Duration.ofDays(31)),
            atMost(market, "lead", third, DAY),
            atMost(market, "correction_window", Duration.ofDays(7), Duration.ofDays(400)),
            market.find("start").map(value -> start(value, slot, zone)).orElse(null));
    if (timing.basis == Basis.CONTROLLED
        && timing.grace.plus(timing.lead).compareTo(slot.multipliedBy(MOST_UNMEASURED_SLOTS)) > 0) {
      throw market.error(
          "with 'basis: controlled', 'grace' and 'lead' together may be "
              + MOST_UNMEASURED_SLOTS
              + " slots at most. Shorten them, and write 'corrections: reclear' for readings that come later.");
    }
    return timing;
  }

  /** The slot that holds an instant. */
  public Slot slotAt(Instant time) {
    return Slot.containing(time, slot, zone);
  }

  /** The latest time at which a slot clears. */
  public Instant clearingGate(Slot of) {
    return basis == Basis.METERED ? readingGate(of) : of.start().minus(lead);
  }

  /** The latest time at which a slot settles. */
  public Instant readingGate(Slot of) {
    return of.end().plus(grace);
  }

  private static Duration atMost(Section market, String key, Duration fallback, Duration most) {
    Optional<Value> value = market.find(key);
    Duration time = value.map(Value::duration).orElse(fallback);
    if (time.compareTo(most) > 0) {
      throw value.orElseThrow().error("is too long. Use " + most.toDays() + "d or less.");
    }
    return time;
  }

  private static Instant start(Value value, Duration slot, ZoneId zone) {
    try {
      OffsetDateTime time = OffsetDateTime.parse(value.text());
      Slot first = Slot.containing(time.toInstant(), slot, zone);
      if (time.getYear() < 1980 || time.getYear() >= 2200) {
        throw value.error("is out of range. Use a year from 1980 to 2199.");
      }
      if (!first.start().equals(time.toInstant())) {
        throw value.error(
            "is not the start of a slot. Use " + first.local().toOffsetDateTime() + ".");
      }
      return first.start();
    } catch (DateTimeException e) {
      throw value.error("is '" + value.text() + "'. Write a time such as 2025-06-01T00:00+02:00.");
    }
  }
}

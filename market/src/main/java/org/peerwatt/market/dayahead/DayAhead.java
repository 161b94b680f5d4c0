package org.peerwatt.market.dayahead;

import java.time.Duration;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/**
 * A market's {@code day_ahead} block, with the participants that take part.
 *
 * @param opens from this time on, the next day is planned as soon as its forecasts are in
 * @param closes at this time it is planned with whatever is known
 * @param slotsPerPeriod how many slots share one decision
 * @param loadError the deviation assumed for load while its history is short
 * @param patience how long a round waits for a member
 * @param plants by id, in the order written
 */
public record DayAhead(
    LocalTime opens,
    LocalTime closes,
    int slotsPerPeriod,
    double confidence,
    double loadError,
    double generationError,
    NetworkLimits networkLimits,
    Split split,
    int maxRounds,
    Duration patience,
    Map<String, Plant> plants,
    List<Link> links,
    Tolerances tolerances) {
  // With these, a plan and a negotiation's state each stay under Kafka's 1 MB.
  private static final int MAX_MEMBERS = 30;
  private static final int MAX_LINKS = 40;
  private static final Duration SHORTEST_PERIOD = Duration.ofMinutes(15);

  /** Settings with the tolerances of release 0.1.0. */
  public DayAhead(
      LocalTime opens,
      LocalTime closes,
      int slotsPerPeriod,
      double confidence,
      double loadError,
      double generationError,
      NetworkLimits networkLimits,
      Split split,
      int maxRounds,
      Duration patience,
      Map<String, Plant> plants,
      List<Link> links) {
    this(
        opens,
        closes,
        slotsPerPeriod,
        confidence,
        loadError,
        generationError,
        networkLimits,
        split,
        maxRounds,
        patience,
        plants,
        links,
        Tolerances.FIRST_RELEASE);
  }

  /** When a feeder's limits must hold. */
  public enum NetworkLimits {
    /** Never; voltages are only reported. */
    NONE,
    /** If the forecast comes true. */
    FORECAST,
    /** Also, for voltage, at any error within the confidence. */
    CONFIDENCE
  }

  /** How the saving is shared. */
  public enum Split {
    EQUAL,
    /** In proportion to the energy that each sends and receives. */
    TRADED
  }

  /** Reads the block; null if no participant plans ahead. */
  public static @Nullable DayAhead from(Section market, List<Plant> members, Duration slot) {
    Section keys = market.section("day_ahead");
    if (members.isEmpty()) {
      if (market.find("day_ahead").isPresent()) {
        throw keys.error("nobody takes part. Add 'day_ahead: true' to a participant.");
      }
      return null;
    }
    Map<String, Plant> plants = new LinkedHashMap<>();
    members.forEach(plant -> plants.put(plant.id(), plant));
    List<Link> links =
        keys.find("links").map(Value::items).orElse(List.of()).stream()
            .map(link -> Link.from(link.section(), plants))
            .toList();
    if (plants.size() > MAX_MEMBERS || links.size() > MAX_LINKS) {
      throw keys.error(
          "has over %d microgrids or %d links. Split the market."
              .formatted(MAX_MEMBERS, MAX_LINKS));
    }
    LocalTime opens = keys.find("opens").map(DayAhead::time).orElse(LocalTime.of(13, 0));
    LocalTime closes = keys.find("closes").map(DayAhead::time).orElse(LocalTime.of(18, 0));
    if (closes.isBefore(opens)) {
      throw keys.error("closes at " + closes + ", before it opens at " + opens + ". Set both.");
    }
    return new DayAhead(
        opens,
        closes,
        keys.find("period")
            .map(period -> slotsIn(period, slot))
            .orElse((int) Math.ceil(3600.0 / slot.toSeconds())),
        keys.number("confidence", 0.95, 0.5, 0.9999),
        keys.number("load_error", 0.05, 0, 1),
        keys.number("generation_error", 0.1, 0, 1),
        keys.choice("network_limits", NetworkLimits.CONFIDENCE),
        keys.choice("split", Split.EQUAL),
        keys.whole("max_rounds", 300, 1, 5000),
        keys.find("patience").map(DayAhead::patience).orElse(Duration.ofMinutes(5)),
        Collections.unmodifiableMap(plants),
        links,
        Tolerances.from(keys));
  }

  private static LocalTime time(Value value) {
    try {
      return LocalTime.parse(value.text());
    } catch (DateTimeParseException e) {
      throw value.error("is '" + value.text() + "'. Write a time of day such as \"13:00\".");
    }
  }

  private static int slotsIn(Value value, Duration slot) {
    Duration period = value.duration();
    if (period.compareTo(SHORTEST_PERIOD) < 0
        || period.toSeconds() > 86_400
        || period.toSeconds() % slot.toSeconds() != 0) {
      throw value.error("must be a whole number of slots, from 15m to 1d. Try 1h.");
    }
    return (int) period.dividedBy(slot);
  }

  private static Duration patience(Value value) {
    if (value.duration().isZero() || value.duration().toHours() > 12) {
      throw value.error("must be from 1s to 12h. Try 5m.");
    }
    return value.duration();
  }
}

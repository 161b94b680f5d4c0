package org.peerwatt.market.tariff;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.units.Slot;

/**
 * A price for every moment, in millionths per kilowatt-hour: one side of a tariff. It is written as
 * a number or as rules, of which the last that applies wins.
 */
public final class PriceSchedule {
  /** So many days in a row hold every weekday of every month. */
  private static final int YEAR_AND_WEEK = 373;

  private final List<PriceRule> rules;
  private final boolean dynamic;
  private final boolean flat;

  /** The minutes of the day at which a rule starts or ends, with both midnights. */
  private final NavigableSet<Integer> edges = new TreeSet<>(List.of(0, PriceRule.DAY_MINUTES));

  private PriceSchedule(List<PriceRule> rules) {
    this.rules = rules;
    dynamic = rules.stream().anyMatch(rule -> rule.spotFactor() != 0);
    flat = rules.size() == 1 && rules.get(0).always();
    rules.forEach(rule -> edges.addAll(List.of(rule.fromMinute(), rule.toMinute())));
  }

  /**
   * Reads a number, {@code spot} or a list of rules, and refuses one that leaves a time unpriced.
   */
  public static PriceSchedule from(Value value) {
    PriceSchedule schedule =
        new PriceSchedule(value.items().stream().map(PriceRule::from).toList());
    if (schedule.rules.stream().noneMatch(PriceRule::always)) {
      schedule.requireCover(value);
    }
    return schedule;
  }

  /** Whether any rule follows the spot price. */
  public boolean dynamic() {
    return dynamic;
  }

  /**
   * A slot's price: the mean of the rules' prices, each weighted by the time that it is in force. A
   * schedule that is not dynamic ignores the spot price.
   */
  public long at(Slot slot, long spotPerKwh) {
    if (flat) {
      return rules.get(0).price(spotPerKwh);
    }
    ZoneRules zone = slot.zone().getRules();
    long seconds = slot.length().toSeconds();
    long end = slot.start().getEpochSecond() + seconds;
    long sum = 0;
    for (long from = slot.start().getEpochSecond(); from < end; ) {
      Instant time = Instant.ofEpochSecond(from);
      ZoneOffset offset = zone.getOffset(time);
      LocalDateTime local = LocalDateTime.ofEpochSecond(from, 0, offset);
      int second = local.toLocalTime().toSecondOfDay();
      long to = Math.min(end, from + requireNonNull(edges.higher(second / 60)) * 60L - second);
      if (!zone.getOffset(Instant.ofEpochSecond(to - 1)).equals(offset)) {
        ZoneOffsetTransition clockChange = zone.nextTransition(time);
        to = clockChange.toEpochSecond();
      }
      sum += (to - from) * at(local, spotPerKwh);
      from = to;
    }
    return Math.floorDiv(sum + seconds / 2, seconds);
  }

  /** The price at one moment on the wall clock. */
  long at(LocalDateTime time, long spotPerKwh) {
    return requireNonNull(rule(time.toLocalDate(), time.getHour() * 60 + time.getMinute()))
        .price(spotPerKwh);
  }

  /** The highest price of any rule, at a given spot price. */
  public long highestPerKwh(long spotPerKwh) {
    return rules.stream().mapToLong(rule -> rule.price(spotPerKwh)).max().orElseThrow();
  }

  /** The lowest price of any rule, at a given spot price. */
  public long lowestPerKwh(long spotPerKwh) {
    return rules.stream().mapToLong(rule -> rule.price(spotPerKwh)).min().orElseThrow();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PriceSchedule schedule && rules.equals(schedule.rules);
  }

  @Override
  public int hashCode() {
    return rules.hashCode();
  }

  private @Nullable PriceRule rule(LocalDate day, int minute) {
    for (int i = rules.size() - 1; i >= 0; i--) {
      if (rules.get(i).applies(day, minute)) {
        return rules.get(i);
      }
    }
    return null;
  }

  /** Between two changes of the rules in force only month, weekday and time of day count. */
  private void requireCover(Value value) {
    NavigableSet<LocalDate> changes = new TreeSet<>();
    rules.forEach(rule -> rule.days().changes().forEach(changes::add));
    boolean dated = !changes.isEmpty();
    for (LocalDate first : dated ? changes : List.of(LocalDate.of(2024, 1, 1))) {
      LocalDate next = Objects.requireNonNullElse(changes.higher(first), LocalDate.MAX);
      first.datesUntil(next).limit(YEAR_AND_WEEK).forEach(day -> requireCover(value, day, dated));
    }
    for (int back = 1; dated && back <= YEAR_AND_WEEK; back++) {
      requireCover(value, changes.first().minusDays(back), true);
    }
  }

  private void requireCover(Value value, LocalDate day, boolean dated) {
    for (int minute : edges.headSet(PriceRule.DAY_MINUTES)) {
      if (rule(day, minute) == null) {
        String when = dated ? day.toString() : "a " + day.getDayOfWeek() + " in " + day.getMonth();
        throw value.error(
            "no rule gives a price at "
                + LocalTime.MIN.plusMinutes(minute)
                + " on "
                + when.toLowerCase(Locale.ROOT)
                + ". Start the list with one that always applies, such as '- {price: 0.25}'.");
      }
    }
  }
}

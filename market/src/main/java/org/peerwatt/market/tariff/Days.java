package org.peerwatt.market.tariff;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/**
 * The local days on which a rule applies: those that meet every condition.
 *
 * @param since the first day
 * @param until the last day
 * @param dates the only days; empty if the rule lists none
 */
record Days(
    Set<DayOfWeek> weekdays,
    Set<Month> months,
    LocalDate since,
    LocalDate until,
    Set<LocalDate> dates) {
  static final Days ALL = from(Section.empty());

  static Days from(Section keys) {
    Days days =
        new Days(
            keys.find("days").map(Days::weekdays).orElse(EnumSet.allOf(DayOfWeek.class)),
            keys.find("months").map(Days::months).orElse(EnumSet.allOf(Month.class)),
            keys.find("since").map(Days::date).orElse(LocalDate.MIN),
            keys.find("until").map(Days::date).orElse(LocalDate.MAX),
            keys.find("dates").map(Days::dates).orElse(Set.of()));
    if (days.since.isAfter(days.until)) {
      throw keys.error("'since' is after 'until', so the rule never applies. Swap them.");
    }
    return days;
  }

  boolean contains(LocalDate day) {
    return months.contains(day.getMonth())
        && weekdays.contains(day.getDayOfWeek())
        && !day.isBefore(since)
        && !day.isAfter(until)
        && (dates.isEmpty() || dates.contains(day));
  }

  /** The days on which the rule comes into force or has just gone out of it. */
  Stream<LocalDate> changes() {
    return Stream.concat(
        Stream.concat(Stream.of(since), dates.stream()).filter(day -> !day.equals(LocalDate.MIN)),
        Stream.concat(Stream.of(until), dates.stream())
            .filter(day -> !day.equals(LocalDate.MAX))
            .map(day -> day.plusDays(1)));
  }

  private static LocalDate date(Value value) {
    LocalDate date = value.date();
    if (date.getYear() < 1 || date.getYear() > 9999) {
      throw value.error("is " + date + ". Write a day such as 2025-06-01.");
    }
    return date;
  }

  private static Set<LocalDate> dates(Value list) {
    if (list.items().isEmpty()) {
      throw list.error("is empty. List days such as [2025-12-25], or remove the rule.");
    }
    return list.items().stream().map(Days::date).collect(Collectors.toUnmodifiableSet());
  }

  private static Set<DayOfWeek> weekdays(Value list) {
    Map<String, Set<DayOfWeek>> names = new LinkedHashMap<>();
    for (DayOfWeek day : DayOfWeek.values()) {
      names.put(shortName(day.getDisplayName(TextStyle.FULL, Locale.ENGLISH)), EnumSet.of(day));
    }
    names.put("weekdays", EnumSet.range(DayOfWeek.MONDAY, DayOfWeek.FRIDAY));
    names.put("weekends", EnumSet.range(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY));
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    list.items().forEach(item -> days.addAll(item.choice(names)));
    return days;
  }

  private static Set<Month> months(Value list) {
    Map<String, Month> names = new LinkedHashMap<>();
    for (Month month : Month.values()) {
      names.put(shortName(month.getDisplayName(TextStyle.FULL, Locale.ENGLISH)), month);
      names.put(String.valueOf(month.getValue()), month);
    }
    Set<Month> months = EnumSet.noneOf(Month.class);
    list.items().forEach(item -> months.add(item.choice(names)));
    return months;
  }

  private static String shortName(String name) {
    return name.substring(0, 3).toLowerCase(Locale.ROOT);
  }
}

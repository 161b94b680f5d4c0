package org.peerwatt.producers.tables;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.peerwatt.producers.vocabulary.PlainText;

/** The names of months and weekdays, as the JDK has them in Europe's languages. */
final class CalendarNames {
  /** Where two languages use one word for different months, the earlier holds. */
  private static final List<String> LANGUAGES =
      List.of(
          "en", "de", "de-AT", "nl", "fr", "es", "it", "pt", "da", "nb", "nn", "sv", "fi", "is",
          "pl", "cs", "sk", "sl", "hu", "ro", "et", "lv", "lt", "ca", "el", "tr");

  private static final Map<String, Integer> MONTHS = new LinkedHashMap<>(Map.of("mrz", 3));
  private static final Set<String> WEEKDAYS = new HashSet<>();
  private static int loaded;

  private CalendarNames() {}

  /** The month, from 1, that a name or its first three or more letters stand for, or 0. */
  static synchronized int month(String name) {
    String plain = PlainText.of(name);
    do {
      Set<Integer> begun = new HashSet<>();
      MONTHS.forEach((full, month) -> begun.add(full.startsWith(plain) ? month : 0));
      begun.remove(0);
      if (MONTHS.containsKey(plain) || begun.size() == 1) {
        return MONTHS.getOrDefault(plain, begun.iterator().next());
      }
    } while (loadNext());
    return 0;
  }

  static synchronized boolean isWeekday(String name) {
    String plain = PlainText.of(name);
    while (!WEEKDAYS.contains(plain)) {
      if (!loadNext()) {
        return false;
      }
    }
    return true;
  }

  /** Each language costs some milliseconds, so one is loaded only when those before it fail. */
  private static boolean loadNext() {
    if (loaded == LANGUAGES.size()) {
      return false;
    }
    Locale locale = Locale.forLanguageTag(LANGUAGES.get(loaded++));
    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)) {
      for (Month month : Month.values()) {
        MONTHS.putIfAbsent(PlainText.of(month.getDisplayName(style, locale)), month.getValue());
      }
      for (DayOfWeek day : DayOfWeek.values()) {
        String name = PlainText.of(day.getDisplayName(style, locale));
        WEEKDAYS.add(name);
        for (int length = 2; length < Math.min(6, name.length()); length++) {
          WEEKDAYS.add(name.substring(0, length));
        }
      }
    }
    return true;
  }
}

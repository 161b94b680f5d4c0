package org.peerwatt.market.billing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/**
 * The language of a community's invoices and pages.
 *
 * @param locale a language tag that decides how numbers and dates are written; empty for decimal
 *     points and ISO dates
 * @param words those that replace the English ones, by their keys
 */
public record Wording(String locale, Map<String, String> words) {
  public static final Wording ENGLISH = new Wording("", Map.of());

  static Wording from(Section billing) {
    Section keys = billing.section("wording");
    Map<String, String> words = new TreeMap<>();
    for (Word word : Word.values()) {
      keys.find(word.key()).ifPresent(text -> words.put(word.key(), Party.line(text)));
    }
    return new Wording(
        billing.find("locale").map(Wording::tag).orElse(""), Collections.unmodifiableMap(words));
  }

  public String of(Word word) {
    return words.getOrDefault(word.key(), word.english());
  }

  /** A number with as many decimals as it has. */
  public String number(BigDecimal value) {
    return String.format(
        Locale.forLanguageTag(locale), "%,." + Math.max(0, value.scale()) + "f", value);
  }

  /** Watt-hours as kilowatt-hours, to one place and with the unit. */
  public String kwh(long wh) {
    return number(BigDecimal.valueOf(wh, 3).setScale(1, RoundingMode.HALF_UP)) + " " + of(Word.KWH);
  }

  public String date(LocalDate day) {
    return locale.isEmpty()
        ? day.toString()
        : DateTimeFormatter.ofLocalizedDate(FormatStyle.MEDIUM)
            .withLocale(Locale.forLanguageTag(locale))
            .format(day);
  }

  public String period(Period period) {
    return period.from().equals(period.to())
        ? date(period.from())
        : date(period.from()) + " – " + date(period.to());
  }

  private static String tag(Value value) {
    Locale locale = Locale.forLanguageTag(value.text().replace('_', '-'));
    if (!Arrays.asList(Locale.getISOLanguages()).contains(locale.getLanguage())) {
      throw value.error("'" + value.text() + "' is no language. Write one such as de-AT or el.");
    }
    return locale.toLanguageTag();
  }
}

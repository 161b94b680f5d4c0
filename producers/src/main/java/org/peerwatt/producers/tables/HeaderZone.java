package org.peerwatt.producers.tables;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.peerwatt.producers.vocabulary.PlainText;

/** Finds the time zone that a header or title names. */
final class HeaderZone {
  private static final Pattern REGION = Pattern.compile("\\b[A-Z][a-z]+/[A-Za-z_]+(/[A-Za-z_]+)?");
  private static final Pattern UNIVERSAL =
      Pattern.compile("(?<![A-Z])(?:UTC|GMT)(?![A-Z]) ?([-+]\\d\\d?(:?\\d\\d)?)?");
  private static final Map<String, String> NAMED =
      Map.of(
          "cet", "Europe/Brussels",
          "cest", "Europe/Brussels",
          "mez", "Europe/Brussels",
          "mesz", "Europe/Brussels",
          "eet", "Europe/Helsinki",
          "eest", "Europe/Helsinki",
          "wet", "Europe/Lisbon",
          "bst", "Europe/London",
          "aest", "+10:00");

  private HeaderZone() {}

  static Optional<ZoneId> in(String text) {
    for (Matcher region = REGION.matcher(text); region.find(); ) {
      if (ZoneId.getAvailableZoneIds().contains(region.group())) {
        return Optional.of(ZoneId.of(region.group()));
      }
    }
    List<String> words = List.of(PlainText.of(text).split(" ", -1));
    Optional<ZoneId> named =
        words.stream().map(NAMED::get).filter(Objects::nonNull).findFirst().map(ZoneId::of);
    if (named.isPresent() || !(words.contains("utc") || words.contains("gmt"))) {
      return named.filter(zone -> !words.contains("aedt"));
    }
    Matcher universal = UNIVERSAL.matcher(text.replaceAll("(?i)utc|gmt", " UTC"));
    String offset = universal.find() ? requireNonNullElse(universal.group(1), "Z") : "Z";
    // "(UTC+01:00) Amsterdam, Berlin" is a zone with summer time, of which it gives only the
    // winter.
    return offset.matches("Z|.(0?\\d|1[0-4])(:?[0-5]\\d)?")
            && !text.matches("(?s).*\\d\\) ?\\p{Lu}\\p{Ll}+,.*")
        ? Optional.of(Stamp.offset(offset))
        : Optional.empty();
  }
}

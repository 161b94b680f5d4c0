package org.peerwatt.market.billing;

import java.util.List;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/**
 * The issuer or the recipient of an invoice.
 *
 * @param address a line each
 * @param vatId empty if it has none
 */
public record Party(String name, List<String> address, String vatId) {
  private static final int MOST_LINES = 8;

  /** Reads {@code name}, {@code address} and {@code vat_id}. */
  static Party from(Section keys, String unnamed) {
    return new Party(
        keys.find("name").map(Party::line).orElse(unnamed),
        keys.find("address").map(Party::lines).orElse(List.of()),
        keys.find("vat_id").map(Party::line).orElse(""));
  }

  /** A text that fits a few lines of an invoice, with each run of white space as one space. */
  static String line(Value value) {
    return fit(value, value.text());
  }

  /** A list of lines, or one text with line breaks. */
  static List<String> lines(Value value) {
    List<String> lines =
        value.items().stream()
            .flatMap(
                item ->
                    item.text()
                        .lines()
                        .filter(line -> !line.isBlank())
                        .map(line -> fit(item, line)))
            .toList();
    if (lines.size() > MOST_LINES) {
      throw value.error("is too long. Use up to " + MOST_LINES + " lines.");
    }
    return lines;
  }

  private static String fit(Value value, String text) {
    if (text.length() > 300) {
      throw value.error("is too long. Use up to 300 characters on a line.");
    }
    return text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
  }
}

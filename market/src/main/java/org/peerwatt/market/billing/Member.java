package org.peerwatt.market.billing;

import java.math.BigDecimal;
import java.time.LocalDate;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/**
 * What an invoice needs to know of a participant.
 *
 * @param salesVatPercent the VAT on what it sells
 * @param days those on which it pays fees, as far as the market lists it then
 */
public record Member(Party party, BigDecimal salesVatPercent, Period days) {
  /** One of whom nothing is stated but the id. */
  public static Member unstated(String id) {
    return from(id, Section.empty());
  }

  /** Reads a participant's keys. */
  public static Member from(String id, Section keys) {
    LocalDate since = keys.find("since").map(Value::date).orElse(LocalDate.MIN);
    LocalDate until = keys.find("until").map(Value::date).orElse(LocalDate.MAX);
    if (until.isBefore(since)) {
      throw keys.error("'until' is before 'since'. Give the member's first and last day.");
    }
    return new Member(
        Party.from(keys, id),
        Terms.vat(keys, "sales_vat_percent", BigDecimal.ZERO),
        new Period(since, until));
  }
}

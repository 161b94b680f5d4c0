package org.peerwatt.market.invoicing;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.billing.Party;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.billing.Word;
import org.peerwatt.market.billing.Wording;

/**
 * An invoice, or a note that corrects one, with all that is printed on it. Ledgers keep it under
 * its components' names, so none of them may be renamed, here or in the types that it holds.
 *
 * @param stamp null for a draft
 * @param corrects the number of the invoice that a note belongs to; null for an invoice
 * @param incomplete whether it rests on missing or estimated readings
 * @param use for each day of the period
 */
public record Invoice(
    @Nullable Stamp stamp,
    @Nullable String corrects,
    String market,
    String participant,
    Period period,
    Letterhead letterhead,
    Party recipient,
    Charges charges,
    boolean incomplete,
    List<Sums.Use> use) {
  /**
   * What issuing adds.
   *
   * @param sequence counts a market's invoices and notes together, from 1
   */
  public record Stamp(int sequence, String prefix, LocalDate date) {
    public String number() {
      return prefix + sequence;
    }
  }

  /** What is the same on all invoices of one run. */
  public record Letterhead(Party issuer, String currency, List<String> footer, Wording wording) {}

  /** An invoice, a credit note or a debit note. */
  public Word kind() {
    if (corrects == null) {
      return Word.INVOICE;
    }
    return charges.total().signum() < 0 ? Word.CREDIT_NOTE : Word.DEBIT_NOTE;
  }

  /** Empty for a draft. */
  public String number() {
    return stamp == null ? "" : stamp.number();
  }

  /** The same, issued. */
  public Invoice stamped(Stamp issued) {
    return new Invoice(
        issued,
        corrects,
        market,
        participant,
        period,
        letterhead,
        recipient,
        charges,
        incomplete,
        use);
  }

  /** The draft of a note on an earlier invoice. */
  Invoice noteOn(Invoice first, Charges difference) {
    return new Invoice(
        null,
        first.number(),
        market,
        participant,
        period,
        letterhead,
        recipient,
        difference,
        incomplete,
        use);
  }
}

package org.peerwatt.market.invoicing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.settings.BadInputException;

/** Holds what a period comes to against what has been issued, so that nothing is billed twice. */
public final class Notes {
  private Notes() {}

  /** An issued invoice that shares days with a period, but is for another. */
  public static Optional<Invoice> clash(Period period, List<Invoice> issued) {
    return issued.stream()
        .filter(old -> old.period().overlaps(period) && !old.period().equals(period))
        .findFirst();
  }

  /**
   * The drafts that are still to be issued: an invoice for each member that has none, and a note
   * for each whose amounts have changed.
   *
   * @param whole each member's invoice for all of the period
   */
  public static List<Invoice> due(Period period, List<Invoice> whole, List<Invoice> issued) {
    Map<String, List<Invoice>> billed = new LinkedHashMap<>();
    for (Invoice old : issued) {
      if (old.period().equals(period)) {
        billed.computeIfAbsent(old.participant(), id -> new ArrayList<>()).add(old);
      }
    }
    List<Invoice> due = new ArrayList<>();
    for (Invoice now : whole) {
      List<Invoice> earlier = billed.remove(now.participant());
      if (earlier == null) {
        due.add(now);
      } else {
        note(now, now.charges(), earlier).ifPresent(due::add);
      }
    }
    // Whoever is left was billed, but turns out not to have been a member.
    Charges nothing = Charges.of(List.of(), BigDecimal.ZERO);
    billed.values().forEach(earlier -> note(earlier.get(0), nothing, earlier).ifPresent(due::add));
    return due;
  }

  private static Optional<Invoice> note(Invoice now, Charges owed, List<Invoice> earlier) {
    Invoice first = earlier.get(0);
    String currency = first.letterhead().currency();
    if (!currency.equals(now.letterhead().currency())) {
      throw new BadInputException(
          "currency: invoice %s for these days is in %s. Change the market's currency back."
              .formatted(first.number(), currency));
    }
    Charges difference = owed;
    for (Invoice old : earlier) {
      difference = difference.minus(old.charges());
    }
    return difference.hasAmounts() ? Optional.of(now.noteOn(first, difference)) : Optional.empty();
  }
}

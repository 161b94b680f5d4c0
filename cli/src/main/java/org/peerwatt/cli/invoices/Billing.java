package org.peerwatt.cli.invoices;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.market.invoicing.Notes;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.Pause;

/**
 * Drafts or issues a period's invoices against a ledger.
 *
 * @param statements asked anew after each look at the ledger, so that an issuer that lost a race
 *     never undoes the winner's correction with older figures
 */
public record Billing(Ledger ledger, Period period, Supplier<PeriodTotals> statements) {
  private static final int MOST_RACES = 50;

  /**
   * Where a period stands.
   *
   * @param ledger all of the market's
   * @param documents those issued for the period, and then any drafts
   * @param fresh how many of them, at the end, this run drafted or issued
   * @param notes what else the user should know
   */
  public record Outcome(
      PeriodTotals totals,
      List<LedgerEntry> ledger,
      List<Invoice> documents,
      int fresh,
      List<String> notes) {}

  /** What is issued for the period, and what issuing would add. */
  public Outcome draft() {
    List<LedgerEntry> entries = ledger.read();
    List<Invoice> issued = entries.stream().map(LedgerEntry::invoice).toList();
    PeriodTotals totals = statements.get();
    List<Invoice> whole = totals.calculator().invoices();
    if (whole.isEmpty()) {
      throw new BadInputException(
          "--from: no member has a settled slot from %s. Choose days that the readings cover."
              .formatted(period));
    }
    List<Invoice> due = Notes.due(period, whole, issued);
    List<String> notes = new ArrayList<>();
    Notes.clash(period, issued).ifPresent(old -> notes.add(clash(old)));
    if (totals.calculator().usesEarlierTerms()) {
      notes.add(
          "These days have the fees or VAT of an earlier definition. To apply the newest, give its"
              + " 'billing' a 'since'.");
    }
    Stream<Invoice> earlier = issued.stream().filter(old -> old.period().equals(period));
    return new Outcome(
        totals, entries, Stream.concat(earlier, due.stream()).toList(), due.size(), notes);
  }

  /** Numbers what is due, and returns once the ledger has it. */
  public Outcome issue(boolean allowIncomplete) {
    for (int race = 0; race < MOST_RACES; race++) {
      Outcome draft = draft();
      check(draft, allowIncomplete);
      List<LedgerEntry> entries = new ArrayList<>(draft.ledger());
      List<Invoice> documents = new ArrayList<>(draft.documents());
      String prefix = draft.totals().calculator().terms().numberPrefix();
      LocalDate today = LocalDate.now(draft.totals().zone());
      for (int i = documents.size() - draft.fresh(); i < documents.size(); i++) {
        documents.set(
            i, documents.get(i).stamped(new Invoice.Stamp(entries.size() + 1, prefix, today)));
        entries.add(LedgerEntry.after(entries, documents.get(i)));
      }
      if (draft.fresh() > 0) {
        ledger.offer(entries.subList(draft.ledger().size(), entries.size()));
      }
      if (LedgerEntry.starts(entries, ledger.read())) {
        return new Outcome(draft.totals(), entries, documents, draft.fresh(), draft.notes());
      }
      Pause.of(Duration.ofMillis(ThreadLocalRandom.current().nextLong(200)));
    }
    throw new BadInputException(
        "--issue: others keep issuing this market's invoices. Try again once they have finished.");
  }

  private void check(Outcome draft, boolean allowIncomplete) {
    Notes.clash(period, draft.ledger().stream().map(LedgerEntry::invoice).toList())
        .ifPresent(
            old -> {
              throw new BadInputException("--issue: " + clash(old));
            });
    List<String> faults = draft.totals().faults();
    if (draft.fresh() > 0 && !faults.isEmpty() && !allowIncomplete) {
      throw new BadInputException(
          "--issue: readings are missing or estimated. "
              + String.join(" ", faults.subList(0, Math.min(5, faults.size())))
              + (faults.size() > 5 ? " A draft lists " + (faults.size() - 5) + " more." : "")
              + " Wait for them, give 'since' or 'until' for a member that joined or left, or add"
              + " --allow-incomplete and correct the invoices later.");
    }
  }

  private static String clash(Invoice old) {
    return "Invoice %s is for %s, so some of these days are billed already. To issue, give exactly that period or one outside it."
        .formatted(old.number(), old.period());
  }
}

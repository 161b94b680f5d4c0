package org.peerwatt.market.invoicing;

import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.peerwatt.market.billing.Member;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.billing.Terms;
import org.peerwatt.market.billing.TermsHistory;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.units.Money;

/** Works out what each member owes for a period, from its statements. */
public final class InvoiceCalculator {
  private final String market;
  private final Period period;
  private final TermsHistory history;
  private final Map<String, Account> accounts = new LinkedHashMap<>();

  /**
   * One member's slots that were not measured.
   *
   * @param days from the first day with such a slot to the last
   */
  public record Gap(String participant, long missing, long estimated, Period days) {}

  private record Account(Member member, NavigableMap<LocalDate, Day> days) {}

  private record Day(Instant firstSlot, Sums sums) {
    Day plus(Day other) {
      return new Day(
          firstSlot.isBefore(other.firstSlot) ? firstSlot : other.firstSlot, sums.plus(other.sums));
    }
  }

  public InvoiceCalculator(String market, Period period, TermsHistory history) {
    this.market = market;
    this.period = period;
    this.history = history;
  }

  /** Takes each slot's statement once, at its latest revision. Those of other days are ignored. */
  public void add(Result.Statement statement) {
    LocalDate day = statement.slot().local().toLocalDate();
    if (!period.contains(day)) {
      return;
    }
    Account account =
        accounts.computeIfAbsent(
            statement.participant(), id -> new Account(history.member(id), new TreeMap<>()));
    // Outside a member's days no reading is owed, but what it did trade is the other side of
    // somebody's invoice.
    boolean traded = statement.bill().paid() != 0 || statement.bill().earned() != 0;
    boolean used =
        statement.quality() == Quality.MEASURED
            && statement.bill().flows().importWh() + statement.bill().flows().exportWh() > 0;
    if (account.member().days().contains(day) || traded || used) {
      account.days().merge(day, new Day(statement.slot().start(), Sums.of(statement)), Day::plus);
    }
  }

  /** The terms of the market's newest definition. */
  public Terms terms() {
    return history.latest();
  }

  /** Whether some day is billed at other fees or another rate of VAT than the newest. */
  public boolean usesEarlierTerms() {
    return accounts.values().stream()
        .flatMap(account -> account.days().entrySet().stream())
        .map(day -> history.on(day.getKey(), day.getValue().firstSlot()).terms())
        .anyMatch(
            used ->
                !used.fees().equals(terms().fees())
                    || used.vatPercent().compareTo(terms().vatPercent()) != 0
                    || used.grid() != terms().grid());
  }

  /** Each member's draft for all of the period, in the order of the market's list. */
  public List<Invoice> invoices() {
    return members().map(member -> invoice(member.getKey(), member.getValue())).toList();
  }

  /** Whose readings are missing or estimated. */
  public List<Gap> gaps() {
    List<Gap> gaps = new ArrayList<>();
    accounts.forEach(
        (id, account) -> {
          List<LocalDate> days =
              account.days().entrySet().stream()
                  .filter(day -> incomplete(day.getValue().sums()))
                  .map(Map.Entry::getKey)
                  .toList();
          if (!days.isEmpty()) {
            Sums all = all(account);
            Period span = new Period(days.get(0), days.get(days.size() - 1));
            gaps.add(new Gap(id, all.missing(), all.estimated(), span));
          }
        });
    return gaps;
  }

  private Stream<Map.Entry<String, Account>> members() {
    return accounts.entrySet().stream().filter(member -> !member.getValue().days().isEmpty());
  }

  private Invoice invoice(String id, Account account) {
    LineSums lines = new LineSums();
    account
        .days()
        .forEach(
            (date, day) -> {
              TermsHistory.Version version = history.on(date, day.firstSlot());
              Member then = version.members().getOrDefault(id, account.member());
              lines.addEnergy(day.sums(), version.terms(), then.salesVatPercent());
              if (account.member().days().contains(date)) {
                lines.addFees(date, version.terms());
              }
            });
    Terms terms = terms();
    Sums all = all(account);
    Day none = new Day(Instant.MAX, Sums.ZERO);
    return new Invoice(
        null,
        null,
        market,
        id,
        period,
        new Invoice.Letterhead(terms.issuer(), terms.currency(), terms.footer(), terms.wording()),
        account.member().party(),
        Charges.of(
            lines.lines(terms.decimals()),
            Money.decimal(all.saving()).setScale(terms.decimals(), RoundingMode.HALF_UP)),
        incomplete(all),
        period.days().stream()
            .map(date -> account.days().getOrDefault(date, none).sums().use())
            .toList());
  }

  private static Sums all(Account account) {
    return account.days().values().stream().map(Day::sums).reduce(Sums.ZERO, Sums::plus);
  }

  private static boolean incomplete(Sums sums) {
    return sums.missing() + sums.estimated() > 0;
  }
}

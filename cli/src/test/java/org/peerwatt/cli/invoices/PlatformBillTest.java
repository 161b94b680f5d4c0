package org.peerwatt.cli.invoices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;

/** Bills markets on the shared platform, where trades are at 0.20 and the grid sells at 0.30. */
@Tag("faults")
class PlatformBillTest {
  private static final String DAILY = "slot: 1d, clock: feed, start: '2025-06-01T00:00:00Z', ";
  private final Served served = Served.shared();

  @TempDir Path folder;

  @Test
  void eachDayHasItsOwnMembersAndTermsAndEachSlotItsLatestRevision() throws IOException {
    String terms = "billing: {%s grid: true, fees: [{name: Fee, per_month: %d}]}, ";
    String later = "participants: [{id: a}, {id: joins}]";
    served.define(
        "billed", DAILY + terms.formatted("", 3) + "participants: [{id: a}, {id: leaves}]");
    served.define("billed", DAILY + terms.formatted("", 6) + later, "--from", "2025-06-03T00:00Z");
    for (int day = 1; day <= 3; day++) {
      read("billed", "a", day, 10_000, 0);
      read("billed", day < 3 ? "leaves" : "joins", day, 0, 4000);
    }
    served.awaitRecords(Topics.STATEMENTS, "billed", 6);

    // a: 12 kWh at 0.20 and 18 at 0.30. A day's fee is 0.10, and 0.20 on the third.
    List<String> issued =
        List.of(
            "a,1,12.000,0.000,8.20,0.00,8.20,invoice,",
            "leaves,2,0.000,8.000,-1.40,0.00,-1.40,invoice,",
            "joins,3,0.000,4.000,-0.60,0.00,-0.60,invoice,");
    assertThat(issue("first")).isEqualTo(issued);

    read("billed", "a", 2, 15_000, 0);
    read("billed", "a", 2, 12_000, 0);
    served.awaitRecords(Topics.STATEMENTS, "billed", 8);
    // As for a market from an earlier release, the terms now have to come from the journal.
    var kept = served.cluster.partitionOf(Topics.ACCEPTED_DEFINITIONS, "billed");
    served.cluster.await(
        served.cluster.admin().deleteRecords(Map.of(kept, RecordsToDelete.beforeOffset(-1))).all());
    assertThat(issue("second"))
        .hasSize(4)
        .containsAll(issued)
        .endsWith("a,4,0.000,0.000,0.60,0.00,0.60,debit_note,1");

    served.define(
        "billed",
        DAILY + terms.formatted("since: 2025-06-03,", 9) + later,
        "--from",
        "2025-06-04T00:00Z");
    assertThat(issue("second"))
        .hasSize(6)
        .endsWith(
            "a,5,0.000,0.000,0.10,0.00,0.10,debit_note,1",
            "joins,6,0.000,0.000,0.10,0.00,0.10,debit_note,3");
  }

  @Test
  void aLateReadingIsClearedAgainBeforeItIsBilled() {
    served.define("belated", DAILY + "corrections: reclear, participants: [{id: a}, {id: b}]");
    read("belated", "a", 1, 1000, 0);
    read("belated", "b", 1, 0, 5000);
    read("belated", "a", 1, 4000, 0);
    await()
        .atMost(Child.PATIENCE)
        .until(
            () -> Markets.status(served.cluster, "belated"),
            status -> status.getNextReclear() != null || status.getCorrections() > 0);

    assertThat(PlatformStatements.addUp(served.cluster, "belated", day(1)).calculator().invoices())
        .map(each -> each.charges().total().toPlainString())
        .containsExactly("0.80", "-0.80");
  }

  @Test
  void anIssuerThatLosesARaceLeavesNoTraceAndNoGap() {
    served.define("raced", DAILY + "participants: [{id: a}, {id: b}]");
    for (int day = 1; day <= 2; day++) {
      read("raced", "a", day, 1000, 0);
      read("raced", "b", day, 0, 1000);
    }
    served.awaitRecords(Topics.STATEMENTS, "raced", 4);

    for (Ledger ledger :
        List.of(new TopicLedger(served.cluster, "raced"), new FileLedger(folder.resolve("l")))) {
      AtomicBoolean overtaken = new AtomicBoolean();
      // The rival is killed after its first invoice, which takes the number that this issuer wants.
      Billing loser =
          new Billing(
              ledger,
              day(2),
              () -> {
                if (!overtaken.getAndSet(true)) {
                  Invoice first = addUp(1).calculator().invoices().get(0);
                  Invoice.Stamp stamp = new Invoice.Stamp(1, "", LocalDate.EPOCH);
                  ledger.offer(List.of(LedgerEntry.after(List.of(), first.stamped(stamp))));
                }
                return addUp(2);
              });
      loser.issue(false);
      new Billing(ledger, day(1), () -> addUp(1)).issue(false);

      assertThat(ledger.read())
          .map(LedgerEntry::invoice)
          .map(each -> each.number() + each.participant() + each.period().from().getDayOfMonth())
          .containsExactly("1a1", "2a2", "3b2", "4b1");
    }
    assertThat(Served.read(served.cluster, Topics.INVOICES, "raced")).hasSize(6);
  }

  @Test
  void aTopicThatHasLostItsFirstInvoiceIsRefused() {
    TopicLedger ledger = new TopicLedger(served.cluster, "shorn");
    ledger.mustBeWhole();
    ledger.offer(List.of(new LedgerEntry("follows on an entry that is gone", "{}")));

    assertThatThrownBy(ledger::mustBeWhole).hasMessageContaining("lost the first invoices");
  }

  private PeriodTotals addUp(int day) {
    return PlatformStatements.addUp(served.cluster, "raced", day(day));
  }

  private static Period day(int day) {
    return new Period(LocalDate.of(2025, 6, day), LocalDate.of(2025, 6, day));
  }

  private List<String> issue(String out) throws IOException {
    Cli.ok(
        List.of("bill", "billed", "--from", "2025-06-01", "--to", "2025-06-03", "--issue"),
        List.of("--out", folder.resolve(out)),
        served.flags());
    return BillTest.rows(folder.resolve(out));
  }

  private void read(String market, String member, int day, long loadWh, long generationWh) {
    Instant start = Instant.parse("2025-06-0" + day + "T00:00:00Z");
    try (Publisher publisher = new Publisher(served.cluster)) {
      publisher.await(
          publisher.send(
              Topics.READINGS,
              market,
              Served.reading(market, member, start, loadWh, generationWh)));
    }
  }
}

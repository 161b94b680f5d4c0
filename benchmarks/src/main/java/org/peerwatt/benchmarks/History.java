package org.peerwatt.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.export.OutputFolder;
import org.peerwatt.cli.history.DefinitionHistory;
import org.peerwatt.cli.invoices.PlatformStatements;
import org.peerwatt.cli.members.MemberRecords;
import org.peerwatt.market.billing.Period;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Pause;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;

/**
 * How reading one month slows when a market has ten times the history, or ten times the members.
 */
public final class History {
  private static final int MEMBERS = 100;
  private static final int DAYS = 42;
  private static final int ROUNDS = 9;
  private static final Period JANUARY =
      new Period(LocalDate.of(2024, 1, 1), LocalDate.of(2024, 1, 31));
  private static final Period JULY =
      new Period(LocalDate.of(2024, 7, 1), LocalDate.of(2024, 7, 31));

  private History() {}

  private record Case(StatusRecord market, Period month) {
    Instant from() {
      return month.start(ZoneOffset.UTC);
    }

    Instant to() {
      return month.end(ZoneOffset.UTC);
    }
  }

  /** Prints the figures. */
  public static void main(String[] args) {
    try (Bench bench = new Bench().start(1, 1);
        MemberRecords records = new MemberRecords(bench.cluster)) {
      Cluster cluster = bench.cluster;
      Path out = bench.emptyFolder();
      List<Case> cases =
          List.of(
              new Case(market(bench, "base", MEMBERS, DAYS), JANUARY),
              new Case(market(bench, "old", MEMBERS, 10 * DAYS), JULY),
              new Case(market(bench, "large", 10 * MEMBERS, DAYS), JANUARY));
      System.out.println(
          "Milliseconds, then times as long with ten times the history, and the members");
      time(
          "export",
          cases.subList(0, 2),
          one -> OutputFolder.write(cluster, one.market, one.from(), one.to(), out));
      time(
          "bill",
          cases.subList(0, 2),
          one ->
              PlatformStatements.addUp(cluster, one.market.getMarket(), one.month)
                  .calculator()
                  .invoices());
      time(
          "A member's month, before its index is built",
          cases,
          one -> {
            try (MemberRecords cold = new MemberRecords(cluster)) {
              statements(cold, one, 31);
            }
          });
      cases.forEach(one -> statements(records, one, 1));
      Pause.of(Duration.ofSeconds(20));
      time("A member's day", cases, one -> statements(records, one, 1));
      time("A member's month", cases, one -> statements(records, one, 31));
    }
  }

  /** Its last slot is corrected, since a market that has corrections must be searched for them. */
  private static StatusRecord market(Bench bench, String id, int members, int days) {
    Script script = Bench.homes(id, members, days * 48);
    bench.replay(script);
    ReadingRecord late =
        ReadingRecord.newBuilder()
            .setMarket(id)
            .setParticipant("home-1")
            .setStart(script.readings().last().start())
            .setLoadWh(801)
            .setRevision(1)
            .build();
    try (Publisher publisher = new Publisher(bench.cluster)) {
      publisher.await(publisher.send(Topics.READINGS, id, late));
    }
    while (Markets.status(bench.cluster, id).getCorrections() == 0) {
      Pause.of(Duration.ofMillis(200));
    }
    DefinitionHistory.keep(bench.cluster, id);
    return Markets.status(bench.cluster, id);
  }

  private static void statements(MemberRecords records, Case one, int days) {
    if (records
            .of(
                one.market,
                Topics.STATEMENTS,
                "home-7",
                one.from(),
                one.from().plus(Duration.ofDays(days)))
            .size()
        != days * 48) {
      throw new IllegalStateException("Some statements were not found");
    }
  }

  /** The cases take turns, and each counts by its median. */
  private static void time(String name, List<Case> cases, Consumer<Case> work) {
    double[][] seconds = new double[cases.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < cases.size(); i++) {
        long start = System.nanoTime();
        work.accept(cases.get(i));
        seconds[i][round] = Bench.since(start);
      }
    }
    Arrays.stream(seconds).forEach(Arrays::sort);
    double base = seconds[0][ROUNDS / 2];
    System.out.printf("%s: %.1f", name, 1000 * base);
    Arrays.stream(seconds)
        .skip(1)
        .forEach(other -> System.out.printf(", %.2f", other[ROUNDS / 2] / base));
    System.out.println();
  }
}

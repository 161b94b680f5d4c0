package org.peerwatt.cli.releases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.peerwatt.avro.SlotTotalsRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.audit.Audit;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Feed;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.cli.history.DefinitionHistory;
import org.peerwatt.cli.retention.Trimming;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;

/**
 * Opens the data folders that releases left, under {@code src/test/resources/releases}. With {@code
 * -Dpeerwatt.release=VERSION} it first adds this build's.
 */
@Tag("slow")
class StoredReleaseTest {
  private static final Path RELEASES = Child.ROOT.resolve("cli/src/test/resources/releases");
  private static final int STORED_SLOTS = 20;

  /**
   * Since 0.2.0 a folder also has a checkpoint after this many slots, two more markets and
   * invoices.
   */
  private static final int TRIMMED_SLOTS = 8;

  @TempDir Path folder;

  @BeforeAll
  static void record(@TempDir Path folder) throws IOException {
    String version = System.getProperty("peerwatt.release");
    if (version == null || Files.exists(RELEASES.resolve(version + ".zip"))) {
      return;
    }
    try (Served served = new Served(folder)) {
      Child process = served.start();
      try (Feed feed = new Feed(served.cluster)) {
        IntStream.range(0, TRIMMED_SLOTS).forEach(slot -> feed.next());
        Feed.MARKETS.forEach(market -> assertSettled(served, market, 0, TRIMMED_SLOTS));
        trim(served);
        IntStream.range(TRIMMED_SLOTS, STORED_SLOTS).forEach(slot -> feed.next());
      }
      served.replay("day-ahead", 1, "planned");
      Feed.MARKETS.forEach(market -> assertSettled(served, market, TRIMMED_SLOTS, STORED_SLOTS));
      issue(served);
      process.signal("TERM");
      process.exitCode();
    }
    try (ZipOutputStream zip =
            new ZipOutputStream(
                Files.newOutputStream(
                    Files.createDirectories(RELEASES).resolve(version + ".zip")));
        Stream<Path> files = Files.walk(folder.resolve("data"))) {
      // RocksDB's own log and options name the folder they were in, and are written anew.
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(file -> !file.getFileName().toString().matches("LOG.*|OPTIONS.*"))
              .sorted()
              .toList()) {
        zip.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
        Files.copy(file, zip);
      }
    }
  }

  static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(RELEASES)) {
      return files.filter(file -> file.toString().endsWith(".zip")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void marketsGoOnFromWhereTheyWereAndPassTheAudit(Path release) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(release))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.createDirectories(folder.resolve(entry.getName()).getParent());
        Files.copy(zip, folder.resolve(entry.getName()));
      }
    }
    try (Served served = new Served(folder);
        Publisher publisher = new Publisher(served.cluster)) {
      served.start();
      boolean first = release.endsWith("0.1.0.zip");
      Collection<String> markets = first ? Feed.STRATEGIES.keySet() : Feed.MARKETS;
      for (String market : markets) {
        goOn(publisher, market, STORED_SLOTS);
        assertSettled(served, market, first ? 0 : TRIMMED_SLOTS, STORED_SLOTS + 1);
        assertThat(Audit.of(served.cluster, market).difference()).isNull();
      }
      assertThat(Served.read(served.cluster, Topics.PLANS, "planned")).hasSize(1);
      assertThat(Audit.of(served.cluster, "planned").difference()).isNull();

      int issued = Served.read(served.cluster, Topics.INVOICES, "planned").size();
      issue(served);
      assertThat(Served.read(served.cluster, Topics.INVOICES, "planned"))
          .isNotEmpty()
          .matches(invoices -> first || invoices.size() == issued, "nothing is issued twice");

      trim(served);
      for (String market : markets) {
        goOn(publisher, market, STORED_SLOTS + 1);
        assertSettled(served, market, STORED_SLOTS + 1, STORED_SLOTS + 2);
        assertThat(Audit.of(served.cluster, market).difference()).isNull();
        assertThat(DefinitionHistory.keptTerms(served.cluster, market)).isPresent();
      }
    }
  }

  private static void assertSettled(Served served, String market, int from, int until) {
    assertThat(served.awaitRecords(Topics.SLOT_TOTALS, market, until - from))
        .map(SlotTotalsRecord::getStart)
        .containsExactlyElementsOf(
            IntStream.range(from, until)
                .mapToObj(slot -> Feed.START.plus(Duration.ofHours(slot)))
                .toList());
  }

  private static void trim(Served served) {
    for (int partition = 0; partition < served.cluster.partitions(Topics.JOURNAL); partition++) {
      assertThat(
              new Trimming(served.cluster, partition)
                  .before(Instant.now().plus(Duration.ofDays(36_500))))
          .isEmpty();
    }
  }

  private static void issue(Served served) {
    StatusRecord status = Markets.all(served.cluster).get("planned");
    LocalDate day = LocalDate.ofInstant(status.getFirstSlot(), ZoneId.of(status.getTimezone()));
    Cli.ok(
        "bill",
        "planned",
        "--from",
        day,
        "--to",
        day,
        "--issue",
        "--out",
        served.folder.resolve("invoices"),
        served.flags());
  }

  private static void goOn(Publisher publisher, String market, int slot) {
    IntStream.range(0, 6)
        .forEach(
            member ->
                publisher.await(
                    publisher.send(Topics.READINGS, market, Feed.reading(market, slot, member))));
  }
}

package org.peerwatt.cli.retention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.cli.audit.Audit;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Feed;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.cli.history.Checkpoint;
import org.peerwatt.cli.platform.DataFolder;
import org.peerwatt.cli.platform.Platform;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.streams.runtime.GateClock;

/** Every market of the feed shares one partition, which has topics of its own. */
@Tag("faults")
class RetentionTest {
  private static final String PREFIX = "kept-";

  @TempDir Path folder;
  private final Served served = Served.shared();
  private final List<Object> flags = List.of(served.flags(), "--topic-prefix", PREFIX);
  private final SimpleMeterRegistry metrics = new SimpleMeterRegistry();
  private Cluster cluster;

  @Test
  void oldRecordsGoOnlyOnceAuditedAndTheRestStillAuditsAndBills() throws Exception {
    try (Resources resources = new Resources()) {
      cluster = resources.add(served.connect(PREFIX));
      Platform platform =
          Platform.start(resources, cluster, resources.add(DataFolder.temporary()), 1, 1, metrics);
      resources.add(new GateClock(cluster, resources.add(new Publisher(cluster))));
      Feed feed = resources.add(new Feed(cluster));

      // The feed corrects slots 47 to 49 after this, so the checkpoint must hold the ledger.
      Instant cut = feedUntil(feed, 49);
      feedUntil(feed, 96);
      Map<String, String> lastDay =
          export(Feed.CONTROLLED, "--from", "2020-01-04", "--to", "2020-01-04");
      assertThat(lastDay.get("flows.csv").lines()).hasSize(1 + 24 * 6);
      Trimming trimming = new Trimming(cluster, 0);

      assertThat(trimming.before(Instant.EPOCH)).isEmpty();
      assertThat(Checkpoint.oldest(cluster, Topics.JOURNAL, 0)).isZero();
      assertThat(trimming.before(cut)).isEmpty();
      assertThat(Served.read(cluster, Topics.PRICES, "none")).hasSize(96 - 49);
      auditsPass();
      assertThat(export(Feed.CONTROLLED))
          .containsEntry("flows.csv", lastDay.get("flows.csv"))
          .containsEntry("bills.csv", lastDay.get("bills.csv"));
      onlyWholeDaysAreBilled();

      long firstRows =
          cluster.ends(cluster.partitionsOf(Topics.CHECKPOINT_ROWS)).values().iterator().next();
      try (Retention retention =
          new Retention(platform, 2, () -> Instant.now().plus(Duration.ofDays(4)), metrics)) {
        await()
            .atMost(Child.PATIENCE)
            .until(() -> Served.read(cluster, Topics.SLOT_TOTALS, null).isEmpty());
        assertThat(metrics.get("peerwatt.retention.held").gauge().value()).isZero();
      }
      assertThat(trimming.before(feedUntil(feed, 100))).isEmpty();
      assertThat(Checkpoint.oldest(cluster, Topics.CHECKPOINT_ROWS, 0)).isEqualTo(firstRows);
      feedUntil(feed, 102);
      auditsPass();

      nothingGoesAfterAForgery(feed, trimming);
    }
  }

  private void onlyWholeDaysAreBilled() {
    for (String command : List.of("bill", "export")) {
      Cli refused =
          Cli.run(
              command,
              "none",
              "--from",
              "2020-01-03",
              "--to",
              "2020-01-04",
              "--out",
              folder.resolve(command),
              flags);
      assertThat(refused.code()).isEqualTo(2);
      assertThat(refused.err()).contains("before 2020-01-04 have been deleted");
    }
    assertThat(Cli.run("explain", "none", "p1", "2020-01-02T12:00", flags).err())
        .contains("have been deleted");
    assertThat(Cli.ok("explain", "none", "p1", "2020-01-04T00:00", flags)).contains("as measured");
    assertThat(
            Cli.ok(
                "bill",
                "none",
                "--from",
                "2020-01-04",
                "--to",
                "2020-01-04",
                "--out",
                folder.resolve("bill"),
                flags))
        .contains("Every reading is measured.", "p5");
  }

  private void nothingGoesAfterAForgery(Feed feed, Trimming trimming) {
    PriceRecord forged = Served.read(cluster, Topics.PRICES, "uniform-price").get(0);
    try (Publisher publisher = new Publisher(cluster)) {
      publisher.await(publisher.send(Topics.PRICES, "uniform-price", forged));
    }
    Instant end = feedUntil(feed, 104);
    long oldest = Checkpoint.oldest(cluster, Topics.JOURNAL, 0);

    assertThat(Audit.of(cluster, "uniform-price").difference()).startsWith("prices");
    assertThat(trimming.before(end)).get().asString().startsWith("prices");
    assertThat(Checkpoint.oldest(cluster, Topics.JOURNAL, 0)).isEqualTo(oldest);

    cluster.await(
        cluster
            .admin()
            .deleteRecords(
                Map.of(
                    cluster.partitionOf(Topics.JOURNAL, 0),
                    RecordsToDelete.beforeOffset(oldest + 1)))
            .all());
    assertThat(Audit.of(cluster, "none").difference()).contains("no checkpoint stands for them");
  }

  /** Gives a time between the journal's last record and its next. */
  private Instant feedUntil(Feed feed, int slots) {
    while (feed.slots() < slots) {
      feed.next();
    }
    Instant end = Feed.START.plus(Duration.ofHours(slots));
    await()
        .atMost(Child.PATIENCE)
        .until(
            () ->
                Markets.all(cluster).values().stream()
                    .allMatch(
                        status ->
                            status.getNextToSettle().equals(end)
                                && status.getNextReclear() == null));
    Instant between = Instant.now().plusMillis(2);
    Served.sleepUntil(between.plusMillis(2));
    return between;
  }

  private void auditsPass() {
    for (String market : Feed.MARKETS) {
      Audit.Finding finding = Audit.of(cluster, market);
      assertThat(finding.difference()).as(market).isNull();
      assertThat(finding.published()).as(market).isPositive();
    }
  }

  private Map<String, String> export(String market, Object... days) throws IOException {
    Path out = Files.createTempDirectory(folder, "export");
    Cli.ok("export", market, "--out", out, List.of(days), flags);
    return Map.of(
        "flows.csv",
        Files.readString(out.resolve("flows.csv")),
        "bills.csv",
        Files.readString(out.resolve("bills.csv")));
  }
}

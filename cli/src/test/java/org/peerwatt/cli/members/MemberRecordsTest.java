package org.peerwatt.cli.members;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.FlowsRecord;
import org.peerwatt.avro.ReadingQuality;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topics;

/** Needs a topic long enough to be searched, which takes too long for every build. */
@Tag("faults")
class MemberRecordsTest {
  private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");
  private static final int HOURS = 1500;

  @Test
  void theSearchAndTheIndexFindEveryRevisionAmongLateOnesAndAnotherMarkets() throws Exception {
    Served served = Served.shared();
    served.define("aged", "slot: 1h, clock: feed, start: '" + START + "', participants: [{id: a}]");
    StatusRecord status =
        StatusRecord.newBuilder(Markets.status(served.cluster, "aged"))
            .setNextToSettle(hour(HOURS))
            .setCorrections(1)
            .build();
    try (Cluster cluster = served.connect("aged-");
        Publisher publisher = new Publisher(cluster);
        MemberRecords records = new MemberRecords(cluster)) {
      cluster.await(
          cluster
              .admin()
              .createTopics(
                  Stream.of(
                          Topics.STATEMENTS,
                          Topics.STATUS,
                          Topics.JOURNAL,
                          Topics.ACCEPTED_DEFINITIONS)
                      .map(topic -> new NewTopic(cluster.name(topic), 1, (short) 1))
                      .toList())
              .all());
      publisher.await(publisher.send(Topics.STATUS, "aged", status));
      List<CompletableFuture<?>> sent = new ArrayList<>();
      for (int hour = 0; hour < HOURS; hour++) {
        for (int member = 0; member < 12; member++) {
          sent.add(send(publisher, statement("aged", member, hour, 0)));
          sent.add(send(publisher, statement("other", member, HOURS - hour, 0)));
          sent.add(send(publisher, statement("aged", member, hour / 4, 1 + hour % 4)));
        }
      }
      sent.forEach(CompletableFuture::join);
      MemberIndex<StatementRecord> index = new MemberIndex<>(cluster, status, Topics.STATEMENTS);
      assertThat(index.find("m3", hour(0), hour(1))).isEmpty();
      index.catchUp();

      for (int hour : new int[] {374, 740, HOURS - 2}) {
        List<StatementRecord> scanned = new ArrayList<>();
        Markets.scanSlots(
            cluster, status, Topics.STATEMENTS, hour(hour), hour(hour + 2), scanned::add);
        assertThat(scanned).hasSize(12 * (hour == 374 ? 6 : 2));
        scanned.removeIf(other -> !other.getParticipant().equals("m3"));
        assertThat(index.find("m3", hour(hour), hour(hour + 2)).orElseThrow())
            .containsExactlyInAnyOrderElementsOf(scanned);
      }
      try (Subscription<StatementRecord> last =
          Markets.fromSlot(cluster, status, Topics.STATEMENTS, hour(HOURS - 2))) {
        assertThat(last.position()).isGreaterThan(30_000);
      }
      send(publisher, statement("aged", 3, 375, 1)).join();
      assertThat(index.find("m3", hour(375), hour(376)).orElseThrow()).hasSize(2);
      assertThat(records.of(status, Topics.STATEMENTS, "m3", hour(374), hour(377)))
          .map(StatementRecord::getRevision)
          .containsExactly(4, 1, 0);
      index.close();
    }
  }

  private static CompletableFuture<?> send(Publisher publisher, StatementRecord statement) {
    return publisher.send(Topics.STATEMENTS, statement.getMarket(), statement);
  }

  private static StatementRecord statement(String market, int member, int hour, int revision) {
    StatementRecord statement = new StatementRecord();
    statement.setMarket(market);
    statement.setParticipant("m" + member);
    statement.setStart(hour(hour));
    statement.setRevision(revision);
    statement.setQuality(ReadingQuality.MEASURED);
    statement.setFlows(new FlowsRecord());
    return statement;
  }

  private static Instant hour(int hour) {
    return START.plusSeconds(3600L * hour);
  }
}

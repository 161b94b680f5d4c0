package org.peerwatt.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Feed;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Pause;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topics;

class SubscriptionTest {
  @Test
  void waitsThroughOtherMarketsRecordsForItsOwn() {
    Cluster cluster = Served.shared().cluster;
    String market = "awaited";
    String neighbour =
        IntStream.range(0, 1000)
            .mapToObj(i -> "neighbour-" + i)
            .filter(
                id ->
                    cluster
                        .partitionOf(Topics.READINGS, id)
                        .equals(cluster.partitionOf(Topics.READINGS, market)))
            .findFirst()
            .orElseThrow();
    try (Publisher publisher = new Publisher(cluster);
        Subscription<ReadingRecord> readings =
            new Subscription<>(cluster, Topics.READINGS, market).fromNow()) {
      publisher.await(publisher.send(Topics.READINGS, neighbour, Feed.reading(neighbour, 0, 0)));
      CompletableFuture<ReadingRecord> next =
          CompletableFuture.supplyAsync(() -> readings.next(Child.PATIENCE));
      Pause.of(Duration.ofSeconds(1));
      publisher.await(publisher.send(Topics.READINGS, market, Feed.reading(market, 0, 0)));

      assertThat(next.join()).isEqualTo(Feed.reading(market, 0, 0));
      assertThat(readings.next(Duration.ZERO)).isNull();
    }
  }
}

package org.peerwatt.cli.history;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.peerwatt.avro.CheckpointRecord;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/**
 * A place in one partition of the journal, with the state of its markets there and the places that
 * their results had reached.
 */
public record Checkpoint(int partition, CheckpointRecord record) {
  /** The place before the first record. */
  public static Checkpoint start(int partition) {
    return new Checkpoint(partition, new CheckpointRecord("", Map.of(), Map.of()));
  }

  /** The furthest whose rows are all there, or else the start. */
  public static Checkpoint furthest(Cluster cluster, int partition) {
    Checkpoint furthest = start(partition);
    try (Subscription<CheckpointRecord> all =
        Subscription.inPartition(cluster, Topics.CHECKPOINTS, partition)) {
      long oldestRow = oldest(cluster, Topics.CHECKPOINT_ROWS, partition);
      for (CheckpointRecord record = all.nextSoFar(); record != null; record = all.nextSoFar()) {
        Checkpoint next = new Checkpoint(partition, record);
        if (next.offset(Topics.JOURNAL) > furthest.offset(Topics.JOURNAL)
            && next.offset(Topics.CHECKPOINT_ROWS) >= oldestRow) {
          furthest = next;
        }
      }
    }
    return furthest;
  }

  /** Where a market's history begins: at the start, until its journal has lost records. */
  public static Checkpoint of(Cluster cluster, String market) {
    int partition = cluster.partitionOf(Topics.JOURNAL, market).partition();
    return oldest(cluster, Topics.JOURNAL, partition) == 0
        ? start(partition)
        : furthest(cluster, partition);
  }

  /** The offset of the oldest record that a partition still has. */
  public static long oldest(Cluster cluster, Topic<?> topic, int partition) {
    TopicPartition which = cluster.partitionOf(topic, partition);
    return requireNonNull(
        cluster
            .offsets(List.of(which), OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED)
            .get(which));
  }

  /** A topic's first offset that is still needed. */
  public long offset(Topic<?> topic) {
    return record.getOffsets().getOrDefault(topic.name(), 0L);
  }

  /** The midnight from which all of a market's results are kept, if earlier ones are not. */
  public Optional<Instant> keptFrom(String market) {
    return Optional.ofNullable(record.getKeptFrom().get(market)).map(Instant::ofEpochMilli);
  }
}

package org.peerwatt.cli.retention;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.peerwatt.cli.audit.Audit;
import org.peerwatt.cli.history.Checkpoint;
import org.peerwatt.cli.history.DefinitionHistory;
import org.peerwatt.cli.history.JournalReplay;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/**
 * Deletes what a partition's markets journalled before some time, and the results that followed.
 */
public final class Trimming {
  private final Cluster cluster;
  private final int partition;

  public Trimming(Cluster cluster, int partition) {
    this.cluster = cluster;
    this.partition = partition;
  }

  /**
   * Audits up to a time of the broker's, writes a checkpoint there, and deletes. It may be cut off
   * at any point, and run again.
   *
   * @return why nothing was deleted, if the records forbid it
   */
  public Optional<String> before(Instant time) {
    Checkpoint start = Checkpoint.furthest(cluster, partition);
    long until = journalOffset(time);
    if (until > start.offset(Topics.JOURNAL)) {
      Optional<String> obstacle = unlikeJournal().or(() -> checkpoint(start, until));
      if (obstacle.isPresent()) {
        return obstacle;
      }
    }
    Checkpoint reached = Checkpoint.furthest(cluster, partition);
    // The journal goes first, since its loss tells readers to look for a checkpoint.
    delete(reached, List.of(Topics.JOURNAL));
    delete(reached, Topics.with(Topic.Role.RESULT));
    // An audit, or another instance that has just lost the partition, may still use the last one.
    if (!reached.equals(start)) {
      delete(start, List.of(Topics.CHECKPOINTS, Topics.CHECKPOINT_ROWS));
    }
    return Optional.empty();
  }

  /** The first record from a time on, or the first that the markets have yet to work on. */
  private long journalOffset(Instant time) {
    TopicPartition journal = cluster.partitionOf(Topics.JOURNAL, partition);
    long processed = cluster.processed().getOrDefault(journal, 0L);
    long first =
        requireNonNull(
            cluster
                .offsets(
                    List.of(journal),
                    OffsetSpec.forTimestamp(Math.max(0, time.toEpochMilli())),
                    IsolationLevel.READ_UNCOMMITTED)
                .get(journal));
    return first < 0 ? processed : Math.min(first, processed);
  }

  /** A market must have the same partition on each topic. */
  private Optional<String> unlikeJournal() {
    return Stream.concat(
            Stream.of(Topics.CHECKPOINTS, Topics.CHECKPOINT_ROWS),
            Topics.with(Topic.Role.RESULT).stream())
        .filter(topic -> cluster.partitions(topic) != cluster.partitions(Topics.JOURNAL))
        .map(topic -> topic.name() + ": it has not as many partitions as the journal.")
        .findFirst();
  }

  private Optional<String> checkpoint(Checkpoint start, long until) {
    try (JournalReplay replay = new JournalReplay(cluster, start, null)) {
      Audit.Stretch stretch = Audit.until(cluster, start, replay, until);
      if (stretch.finding().difference() != null) {
        return Optional.of(stretch.finding().difference());
      }
      stretch.defined().forEach(market -> DefinitionHistory.keep(cluster, market));
      Map<String, Long> offsets = new TreeMap<>(stretch.positions());
      offsets.put(Topics.JOURNAL.name(), until);
      CheckpointWriter.write(cluster, partition, replay.store(), offsets);
      return Optional.empty();
    }
  }

  private void delete(Checkpoint before, List<Topic<?>> topics) {
    Map<TopicPartition, RecordsToDelete> wanted = new HashMap<>();
    for (Topic<?> topic : topics) {
      if (before.offset(topic) > 0) {
        wanted.put(
            cluster.partitionOf(topic, partition),
            RecordsToDelete.beforeOffset(before.offset(topic)));
      }
    }
    cluster.await(cluster.admin().deleteRecords(wanted).all());
  }
}

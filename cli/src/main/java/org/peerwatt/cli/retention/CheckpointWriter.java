package org.peerwatt.cli.retention;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.kafka.common.TopicPartition;
import org.peerwatt.avro.CheckpointRecord;
import org.peerwatt.avro.CheckpointRowsRecord;
import org.peerwatt.market.state.Progress;
import org.peerwatt.market.state.Tables;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.streams.stores.ScratchStore;

/** Publishes a checkpoint: its rows, and then the record that makes it count. */
final class CheckpointWriter {
  /** A row that is larger has a record to itself, as it has in its changelog. */
  private static final int BYTES_PER_RECORD = 400_000;

  private final Publisher publisher;
  private final ScratchStore store;
  private final String id = UUID.randomUUID().toString();
  private final Set<String> markets = new TreeSet<>();
  private CheckpointRowsRecord rows = empty("");
  private int bytes;

  private CheckpointWriter(Publisher publisher, ScratchStore store) {
    this.publisher = publisher;
    this.store = store;
  }

  /** Writes the state in a store, with the offsets that the journal and the results had reached. */
  static void write(Cluster cluster, int partition, ScratchStore store, Map<String, Long> reached) {
    Map<String, Long> offsets = new TreeMap<>(reached);
    for (Topic<?> own : List.of(Topics.CHECKPOINTS, Topics.CHECKPOINT_ROWS)) {
      TopicPartition which = cluster.partitionOf(own, partition);
      offsets.put(own.name(), requireNonNull(cluster.ends(List.of(which)).get(which)));
    }
    try (Publisher publisher = new Publisher(cluster)) {
      CheckpointWriter writer = new CheckpointWriter(publisher, store);
      store.forEach(writer::add);
      writer.send();
      publisher.await(
          publisher.send(
              Topics.CHECKPOINTS,
              partition,
              new CheckpointRecord(writer.id, offsets, writer.keptFrom())));
    }
  }

  private void add(String market, byte[] key, byte[] value) {
    if (markets.add(market) || bytes + key.length + value.length > BYTES_PER_RECORD) {
      send();
      rows = empty(market);
      bytes = 0;
    }
    rows.getKeys().add(ByteBuffer.wrap(key));
    rows.getValues().add(ByteBuffer.wrap(value));
    bytes += key.length + value.length;
  }

  private void send() {
    if (!rows.getKeys().isEmpty()) {
      publisher.await(publisher.send(Topics.CHECKPOINT_ROWS, rows.getMarket(), rows));
    }
  }

  private CheckpointRowsRecord empty(String market) {
    return new CheckpointRowsRecord(market, id, new ArrayList<>(), new ArrayList<>());
  }

  /** Bills go by days, so a day of which some slots have cleared counts as gone. */
  private Map<String, Long> keptFrom() {
    Map<String, Long> midnights = new TreeMap<>();
    for (String market : markets) {
      Tables tables = store.markets().tables(market);
      Progress progress = tables.progress().get(market);
      if (progress != null
          && progress.firstSlot() != null
          && progress.nextToClear().isAfter(progress.firstSlot())) {
        ZoneId zone =
            requireNonNull(tables.definitions().get(progress.revisions().get(0).number()))
                .timing()
                .zone();
        LocalDate last = LocalDate.ofInstant(progress.nextToClear().minusSeconds(1), zone);
        midnights.put(market, last.plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli());
      }
    }
    return midnights;
  }
}

package org.peerwatt.streams.topology;

import java.time.Instant;
import java.util.List;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.streams.stores.Bookmarks;
import org.peerwatt.streams.stores.WriteBehindStore;

/**
 * The first processor of a sub-topology. It takes each record once, and commits when it is idle.
 */
abstract class TopicProcessor implements Processor<byte[], byte[], String, Object> {
  ProcessorContext<String, Object> context;
  WriteBehindStore store;
  private final String storeName;
  private Bookmarks bookmarks;
  private IdleCommit commit;

  /** A processor whose bookmarks go in a store that it may also use itself. */
  TopicProcessor(String storeName) {
    this.storeName = storeName;
  }

  /** Takes a record's value, which is empty for a tombstone. */
  abstract void take(byte[] value, RecordMetadata source, long timestampMs);

  @Override
  public void init(ProcessorContext<String, Object> newContext) {
    context = newContext;
    store = context.getStateStore(storeName);
    bookmarks = new Bookmarks(store);
    commit = new IdleCommit(context);
  }

  @Override
  public final void process(Record<byte[], byte[]> record) {

    RecordGroups.open(
        record,
        context.recordMetadata().orElseThrow(),
        (value, source) -> {
          if (bookmarks.advance(source, record.timestamp())) {
            take(value, source, record.timestamp());
          }
        });
    commit.worked();
  }

  /** A journal record with no market and no inputs yet, which says where a record came from. */
  static JournalRecord origin(Topic<?> topic, RecordMetadata source, long timestampMs) {
    return new JournalRecord(
        "",
        topic.name(),
        source.partition(),
        source.offset(),
        Instant.ofEpochMilli(timestampMs),
        List.of(),
        null,
        RuleSet.CURRENT.number(),
        List.of());
  }
}

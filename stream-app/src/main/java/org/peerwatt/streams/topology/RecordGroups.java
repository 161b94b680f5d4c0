package org.peerwatt.streams.topology;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Hands Kafka Streams one record for a run of a partition's records that have the same time.
 *
 * <p>Before each record, a task looks at all of its empty partitions, so that it takes its topics
 * in the order of their times. With eleven input topics that costs more than a reading does.
 * Turning it off would let readings overtake a definition after an outage, while a group keeps that
 * order.
 */
public final class RecordGroups implements ConsumerInterceptor<byte[], byte[]> {
  private static final String HEADER = "peerwatt.group";

  /** Kafka Streams bounds its buffers by a count of records, so groups must stay small. */
  private static final int MOST_BYTES = 16 << 10;

  private static final int OVERHEAD = Long.BYTES + Integer.BYTES;
  private static final byte[] NO_VALUE = {};

  /** Takes one record as it was written. A tombstone's value is empty. */
  interface Handler {
    void accept(byte[] value, RecordMetadata source);
  }

  private record Source(String topic, int partition, long offset) implements RecordMetadata {}

  /** Passes on the records in a group, or a record that is none. */
  static void open(Record<byte[], byte[]> record, RecordMetadata source, Handler handler) {
    if (!isMarked(record.headers())) {
      handler.accept(requireNonNullElse(record.value(), NO_VALUE), source);
      return;
    }
    for (ByteBuffer group = ByteBuffer.wrap(record.value()); group.hasRemaining(); ) {
      long offset = group.getLong();
      byte[] value = new byte[group.getInt()];
      group.get(value);
      handler.accept(value, new Source(source.topic(), source.partition(), offset));
    }
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
    Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> grouped = new HashMap<>();
    records
        .partitions()
        .forEach(partition -> grouped.put(partition, groups(records.records(partition))));
    return new ConsumerRecords<>(grouped, records.nextOffsets());
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}

  private static List<ConsumerRecord<byte[], byte[]>> groups(
      List<ConsumerRecord<byte[], byte[]>> records) {
    List<ConsumerRecord<byte[], byte[]>> groups = new ArrayList<>();
    int next = 0;
    while (next < records.size()) {
      int from = next;
      ConsumerRecord<byte[], byte[]> first = records.get(next++);
      int bytes = size(first);
      while (next < records.size()
          && records.get(next).timestamp() == first.timestamp()
          && bytes + size(records.get(next)) <= MOST_BYTES) {
        bytes += size(records.get(next++));
      }
      // A sender's own record with the header is wrapped too, so that it cannot pass for a group.
      groups.add(
          next - from == 1 && !isMarked(first.headers())
              ? first
              : group(records.subList(from, next), bytes));
    }
    return groups;
  }

  /**
   * It has its first record's offset, which is what a commit stores while the group still waits.
   */
  private static ConsumerRecord<byte[], byte[]> group(
      List<ConsumerRecord<byte[], byte[]>> run, int bytes) {
    ByteBuffer values = ByteBuffer.allocate(bytes);
    run.forEach(
        record -> values.putLong(record.offset()).putInt(value(record).length).put(value(record)));
    ConsumerRecord<byte[], byte[]> first = run.get(0);
    return new ConsumerRecord<>(
        first.topic(),
        first.partition(),
        first.offset(),
        first.timestamp(),
        first.timestampType(),
        0,
        bytes,
        NO_VALUE,
        values.array(),
        new RecordHeaders().add(HEADER, NO_VALUE),
        first.leaderEpoch());
  }

  private static boolean isMarked(Headers headers) {
    return headers.lastHeader(HEADER) != null;
  }

  private static int size(ConsumerRecord<byte[], byte[]> record) {
    return OVERHEAD + value(record).length;
  }

  private static byte[] value(ConsumerRecord<byte[], byte[]> record) {
    return requireNonNullElse(record.value(), NO_VALUE);
  }
}

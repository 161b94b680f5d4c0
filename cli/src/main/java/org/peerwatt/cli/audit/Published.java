package org.peerwatt.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.avro.io.BinaryData;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.history.Checkpoint;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topic;

/**
 * The records on one result topic that an audit holds against the journal, up to the moment this
 * was made.
 */
final class Published implements AutoCloseable {
  private static final int HEADER_BYTES = 5;

  private final Subscription<?> records;
  private final Predicate<ConsumerRecord<byte[], byte[]>> wanted;
  private long position;

  private Published(
      Subscription<?> records,
      Topic<?> topic,
      Checkpoint start,
      Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
    position = start.offset(topic);
    this.records = position == 0 ? records : records.fromOffset(start.partition(), position);
    this.wanted = wanted;
  }

  /**
   * Those in any partition that a subscriber would take for a market's, by their key or their
   * payload.
   */
  static Published ofMarket(Cluster cluster, Topic<?> topic, Checkpoint start, String market) {
    byte[] key = market.getBytes(UTF_8);
    // A payload starts with the id as an Avro string, whose length is a varint.
    byte[] length = new byte[5];
    int used = BinaryData.encodeInt(key.length, length, 0);
    byte[] opening = ByteBuffer.allocate(used + key.length).put(length, 0, used).put(key).array();
    int end = HEADER_BYTES + opening.length;
    return new Published(
        new Subscription<>(cluster, topic, null),
        topic,
        start,
        record ->
            Arrays.equals(key, record.key())
                || (record.value().length >= end
                    && Arrays.equals(
                        record.value(), HEADER_BYTES, end, opening, 0, opening.length)));
  }

  /** Those in the checkpoint's partition under the key of one of some markets, which may grow. */
  static Published inPartition(
      Cluster cluster, Topic<?> topic, Checkpoint start, Set<String> markets) {
    return new Published(
        Subscription.inPartition(cluster, topic, start.partition()),
        topic,
        start,
        record -> record.key() != null && markets.contains(new String(record.key(), UTF_8)));
  }

  @Nullable ConsumerRecord<byte[], byte[]> next() {
    for (var record = records.nextRawSoFar(); record != null; record = records.nextRawSoFar()) {
      if (records.isSoFar(record) && wanted.test(record)) {
        position = record.offset() + 1;
        return record;
      }
    }
    return null;
  }

  /** The offset after the last that it gave. */
  long position() {
    return position;
  }

  @Override
  public void close() {
    records.close();
  }
}

package org.peerwatt.schemas.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.peerwatt.schemas.topics.Topic;

/** Reads a topic's committed records, for one market or for all. For one thread. */
public final class Subscription<T extends SpecificRecord> implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(50);

  /** Long enough for a transaction that a dead instance left open to be aborted. */
  private static final Duration STALLED = Duration.ofMinutes(2);

  /** Reading so many records takes no longer than one more look. */
  private static final long NEAR_ENOUGH = 16;

  /** A look needs few records, and the next must not wait behind a fetch at the topic's end. */
  private static final Map<String, Object> SHORT_LOOKS =
      Map.of(
          ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 128 << 10,
          ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 100,
          ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 5);

  private final Cluster cluster;
  private final Topic<T> topic;
  private final byte @Nullable [] key;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<TopicPartition, Long> ends;
  private Iterator<ConsumerRecord<byte[], byte[]>> fetched = Collections.emptyIterator();

  /**
   * Starts at the topic's oldest record.
   *
   * @param market null for every market. One market's records are found by Peerwatt's own key and
   *     partitioning, which outside producers need not keep to on input topics
   */
  public Subscription(Cluster cluster, Topic<T> topic, @Nullable String market) {
    this(cluster, topic, market, partitions(cluster, topic, market), Map.of());
  }

  private Subscription(
      Cluster cluster,
      Topic<T> topic,
      @Nullable String market,
      List<TopicPartition> partitions,
      Map<String, Object> settings) {
    this.cluster = cluster;
    this.topic = topic;
    key = market == null ? null : market.getBytes(UTF_8);
    ends = cluster.ends(partitions);
    consumer = cluster.consumer(settings);
    consumer.assign(partitions);
  }

  /** Every market's records in one partition, from its oldest. */
  public static <T extends SpecificRecord> Subscription<T> inPartition(
      Cluster cluster, Topic<T> topic, int partition) {
    return new Subscription<>(
        cluster, topic, null, List.of(cluster.partitionOf(topic, partition)), Map.of());
  }

  private static List<TopicPartition> partitions(
      Cluster cluster, Topic<?> topic, @Nullable String market) {
    return market == null
        ? cluster.partitionsOf(topic)
        : List.of(cluster.partitionOf(topic, market));
  }

  /** Passes on each of a market's records so far, in order. */
  public static <T extends SpecificRecord> void scan(
      Cluster cluster, Topic<T> topic, @Nullable String market, Consumer<T> action) {
    try (Subscription<T> records = new Subscription<>(cluster, topic, market)) {
      records.forEachSoFar(action);
    }
  }

  /** The offset after the last record in a market's partition. It grows with each new record. */
  public static long end(Cluster cluster, Topic<?> topic, String market) {
    TopicPartition partition = cluster.partitionOf(topic, market);
    return requireNonNull(cluster.ends(List.of(partition)).get(partition));
  }

  /** Leaves out what was written before this subscription was made. */
  public Subscription<T> fromNow() {
    ends.forEach(consumer::seek);
    return this;
  }

  /** Leaves out what the broker took before a time. */
  public Subscription<T> since(Instant time) {
    cluster
        .offsets(
            ends.keySet(),
            OffsetSpec.forTimestamp(Math.max(0, time.toEpochMilli())),
            IsolationLevel.READ_UNCOMMITTED)
        .forEach(
            (partition, offset) ->
                consumer.seek(
                    partition, offset < 0 ? requireNonNull(ends.get(partition)) : offset));
    return this;
  }

  /** Goes on from an offset. Only for one market's or one partition's records. */
  public Subscription<T> fromOffset(long offset) {
    return fromOffset(partition().partition(), offset);
  }

  /** Goes on from an offset in one of its partitions. Call it before reading the others. */
  public Subscription<T> fromOffset(int partition, long offset) {
    consumer.seek(cluster.partitionOf(topic, partition), offset);
    fetched = Collections.emptyIterator();
    return this;
  }

  /** Where a later subscription would go on, once {@link #nextSoFar} has given null. */
  public long position() {
    return consumer.position(partition());
  }

  /**
   * An offset shortly before a market's first landmark that is wanted, which it finds by halving.
   *
   * @param landmark which records to go by
   * @param wanted once it holds for a landmark, it must for all that follow
   */
  static <T extends SpecificRecord> long search(
      Cluster cluster, Topic<T> topic, String market, Predicate<T> landmark, Predicate<T> wanted) {
    try (Subscription<T> looks =
        new Subscription<>(
            cluster, topic, market, partitions(cluster, topic, market), SHORT_LOOKS)) {
      return looks.search(landmark, wanted);
    }
  }

  private long search(Predicate<T> landmark, Predicate<T> wanted) {
    long low = position();
    long high = requireNonNull(ends.get(partition()));
    while (high - low > NEAR_ENOUGH) {
      long middle = (low + high) / 2;
      fromOffset(middle);
      var record = nextRawBefore(high);
      while (record != null && !landmark.test(requireNonNull(decode(record)))) {
        record = nextRawBefore(high);
      }
      if (record == null || wanted.test(requireNonNull(decode(record)))) {
        high = middle;
      } else {
        low = record.offset() + 1;
      }
    }
    return low;
  }

  /**
   * A market's latest record that passes a test. It searches back from the end in growing steps.
   */
  public static <T extends SpecificRecord> Optional<T> latest(
      Cluster cluster, Topic<T> topic, String market, Predicate<T> wanted) {
    for (long back = 1000; ; back *= 20) {
      try (Subscription<T> records = new Subscription<>(cluster, topic, market)) {
        TopicPartition partition = cluster.partitionOf(topic, market);
        long from = Math.max(0, requireNonNull(records.ends.get(partition)) - back);
        records.consumer.seek(partition, from);
        T found = null;
        for (T record = records.nextSoFar(); record != null; record = records.nextSoFar()) {
          found = wanted.test(record) ? record : found;
        }
        if (found != null || from == 0) {
          return Optional.ofNullable(found);
        }
      }
    }
  }

  /** Passes on each remaining record so far, in order. */
  public void forEachSoFar(Consumer<T> action) {
    for (T record = nextSoFar(); record != null; record = nextSoFar()) {
      action.accept(record);
    }
  }

  /** Whether a record was written before this subscription was made. */
  public boolean isSoFar(ConsumerRecord<?, ?> record) {
    return record.offset()
        < ends.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L);
  }

  /** The next record, or null if none comes within a time. */
  public @Nullable T next(Duration wait) {
    return decode(nextRaw(wait));
  }

  /** The next of the records that were written before this subscription was made, or null. */
  public @Nullable T nextSoFar() {
    return decode(nextRawSoFar());
  }

  /** As {@link #next}, for a topic that may hold records that cannot be read. */
  public @Nullable ConsumerRecord<byte[], byte[]> nextRaw(Duration wait) {
    ConsumerRecord<byte[], byte[]> record = take();
    long start = System.nanoTime();
    Duration left = wait;
    // A poll ends early at other markets' records, and at the marker of a commit.
    while (record == null) {
      fetched = consumer.poll(left).iterator();
      record = take();
      left = wait.minusNanos(System.nanoTime() - start);
      if (left.isNegative()) {
        break;
      }
    }
    return record;
  }

  /** As {@link #nextSoFar}, but not decoded. It may also give some that came a moment later. */
  public @Nullable ConsumerRecord<byte[], byte[]> nextRawSoFar() {
    return nextRawUntil(this::reachedEnds);
  }

  private @Nullable ConsumerRecord<byte[], byte[]> nextRawBefore(long offset) {
    var record = nextRawUntil(() -> position() >= offset);
    return record == null || record.offset() >= offset ? null : record;
  }

  private @Nullable ConsumerRecord<byte[], byte[]> nextRawUntil(BooleanSupplier done) {
    ConsumerRecord<byte[], byte[]> record = take();
    long deadline = System.nanoTime() + STALLED.toNanos();
    while (record == null && !done.getAsBoolean()) {
      fetched = consumer.poll(POLL).iterator();
      if (fetched.hasNext()) {
        deadline = System.nanoTime() + STALLED.toNanos();
      } else if (System.nanoTime() - deadline > 0) {
        throw new UnreachableException(
            "The broker at "
                + cluster.bootstrapServers()
                + " stopped giving records of '"
                + cluster.name(topic)
                + "'. Check that it is up, and try again.");
      }
      record = take();
    }
    return record;
  }

  @Override
  public void close() {
    consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
  }

  private TopicPartition partition() {
    return ends.keySet().iterator().next();
  }

  private boolean reachedEnds() {
    return ends.entrySet().stream()
        .allMatch(end -> end.getValue() == 0 || consumer.position(end.getKey()) >= end.getValue());
  }

  private @Nullable ConsumerRecord<byte[], byte[]> take() {
    while (fetched.hasNext()) {
      ConsumerRecord<byte[], byte[]> record = fetched.next();
      if (record.value() != null && (key == null || Arrays.equals(key, record.key()))) {
        return record;
      }
    }
    return null;
  }

  private @Nullable T decode(@Nullable ConsumerRecord<byte[], byte[]> record) {
    return record == null ? null : cluster.wire().read(topic, record.value());
  }
}

package org.peerwatt.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.streams.stores.Store;

/**
 * The baseline: an exactly-once Streams application that passes records on with no market logic.
 */
final class Relay implements AutoCloseable {
  private static final byte[] LAST = {1};

  private final KafkaStreams streams;
  private final KafkaProducer<byte[], byte[]> producer;
  private final KafkaConsumer<byte[], byte[]> consumer;

  /** With one hop it updates a store; with two it commits at once after a batch's last record. */
  Relay(Cluster cluster, int hops) {
    cluster.await(
        cluster
            .admin()
            .createTopics(
                IntStream.rangeClosed(0, hops)
                    .mapToObj(i -> new NewTopic("relay-" + i, 1, (short) 1))
                    .toList())
            .all());
    Topology topology = new Topology();
    for (int hop = 0; hop < hops; hop++) {
      topology
          .addSource(
              "in-" + hop, new ByteArrayDeserializer(), new ByteArrayDeserializer(), "relay-" + hop)
          .addProcessor("pass-" + hop, () -> new Pass(hops == 1), "in-" + hop)
          .addSink(
              "out-" + hop,
              "relay-" + (hop + 1),
              new ByteArraySerializer(),
              new ByteArraySerializer(),
              "pass-" + hop);
    }
    if (hops == 1) {
      topology.addStateStore(Store.builder("last"), "pass-0");
    }
    Properties settings = new Properties();
    settings.putAll(cluster.kafkaSettings());
    settings.putAll(
        Map.of(
            StreamsConfig.APPLICATION_ID_CONFIG,
            "relay-" + UUID.randomUUID(),
            StreamsConfig.PROCESSING_GUARANTEE_CONFIG,
            StreamsConfig.EXACTLY_ONCE_V2,
            StreamsConfig.POLL_MS_CONFIG,
            3,
            "producer.retry.backoff.ms",
            5,
            "producer.linger.ms",
            hops == 1 ? 100 : 0));
    streams = new KafkaStreams(topology, settings);
    streams.start();
    producer =
        new KafkaProducer<>(
            cluster.kafkaSettings(), new ByteArraySerializer(), new ByteArraySerializer());
    consumer = cluster.consumer();
    consumer.assign(List.of(new TopicPartition("relay-" + hops, 0)));
    consumer.seekToBeginning(consumer.assignment());
    pass(1000);
  }

  /**
   * Sends 64-byte records, and gives the time at which the last was sent once all are committed.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The consumer counts them.
  long pass(int count) {
    for (int i = 1; i <= count; i++) {
      producer.send(
          new ProducerRecord<>(
              "relay-0", i == count ? LAST : ("home-" + i % 300).getBytes(UTF_8), new byte[64]));
    }
    long sent = System.nanoTime();
    producer.flush();
    int seen = 0;
    while (seen < count) {
      seen += consumer.poll(Duration.ofMillis(100)).count();
    }
    return sent;
  }

  @Override
  public void close() {
    producer.close();
    consumer.close();
    streams.close();
    streams.cleanUp();
  }

  private static final class Pass extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
    private final boolean stores;

    Pass(boolean stores) {
      this.stores = stores;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
      if (stores) {
        context()
            .<KeyValueStore<byte[], byte[]>>getStateStore("last")
            .put(record.key(), record.value());
      }
      context().forward(record);
      if (Arrays.equals(record.key(), LAST)) {
        context().commit();
      }
    }
  }

  /** The seconds that some records take. */
  double seconds(int count) {
    long start = System.nanoTime();
    pass(count);
    return Bench.since(start);
  }

  /** The records a second of one hop with a store. */
  static double rate(Cluster cluster) {
    try (Relay relay = new Relay(cluster, 1)) {
      relay.pass(500_000);
      return 3_000_000 / relay.seconds(3_000_000);
    }
  }
}

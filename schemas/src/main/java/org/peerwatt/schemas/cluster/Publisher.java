package org.peerwatt.schemas.cluster;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.peerwatt.schemas.topics.Topic;

/** Writes records under their market's key. Safe for many threads. */
public final class Publisher implements AutoCloseable {
  private final Cluster cluster;
  private final KafkaProducer<String, byte[]> producer;

  public Publisher(Cluster cluster) {
    this.cluster = cluster;
    Map<String, Object> kafka = cluster.kafkaSettings();
    int patienceMs = (int) Cluster.PATIENCE.toMillis();
    kafka.put(ProducerConfig.ACKS_CONFIG, "all");
    kafka.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    kafka.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    kafka.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
    kafka.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, patienceMs);
    producer = new KafkaProducer<>(kafka, new StringSerializer(), new ByteArraySerializer());
  }

  /** Sends a record. The result completes once Kafka has it. */
  public <T extends SpecificRecord> CompletableFuture<RecordMetadata> send(
      Topic<T> topic, String market, T record) {
    return send(
        new ProducerRecord<>(cluster.name(topic), market, cluster.wire().write(topic, record)));
  }

  /** Sends a record that belongs to a partition, and to no one market. */
  public <T extends SpecificRecord> CompletableFuture<RecordMetadata> send(
      Topic<T> topic, int partition, T record) {
    return send(
        new ProducerRecord<>(
            cluster.name(topic), partition, "", cluster.wire().write(topic, record)));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback reports the outcome.
  private CompletableFuture<RecordMetadata> send(ProducerRecord<String, byte[]> record) {
    CompletableFuture<RecordMetadata> done = new CompletableFuture<>();
    producer.send(
        record,
        (where, failure) -> {
          if (failure == null) {
            done.complete(where);
          } else {
            done.completeExceptionally(failure);
          }
        });
    return done;
  }

  /** Waits until Kafka has a record that was sent. */
  public RecordMetadata await(CompletableFuture<RecordMetadata> sent) {
    try {
      return sent.get(Cluster.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (TimeoutException e) {
      throw cluster.silent(e);
    } catch (ExecutionException e) {
      throw new UnreachableException(
          "The broker at "
              + cluster.bootstrapServers()
              + " did not take a record ("
              + requireNonNull(e.getCause()).getMessage()
              + ").",
          e);
    }
  }

  /** Waits until Kafka has, or has refused, everything sent so far. */
  public void flush() {
    producer.flush();
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
  }
}

package org.peerwatt.cli.embedded;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Provisioning;

/** Keeps the registry's schemas in a Kafka topic, as JSON, beside the records that need them. */
final class SchemaLog implements AutoCloseable {
  private static final TopicPartition LOG = new TopicPartition("_peerwatt-schemas", 0);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Cluster cluster;
  private final KafkaProducer<String, byte[]> producer;

  SchemaLog(Cluster cluster) {
    this.cluster = cluster;
    Map<String, Object> settings = cluster.kafkaSettings();
    settings.put(ProducerConfig.LINGER_MS_CONFIG, 0);
    settings.put(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 10);
    producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
  }

  /** Every stored entry, oldest first. The topic is created if there is none. */
  List<Subjects.Entry> load() {
    List<Subjects.Entry> entries = new ArrayList<>();
    NewTopic topic =
        new NewTopic(LOG.topic(), 1, Provisioning.replicas(cluster))
            .configs(Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, "compact"));
    try {
      cluster.await(cluster.admin().createTopics(List.of(topic)).all());
    } catch (TopicExistsException e) {
      try (KafkaConsumer<byte[], byte[]> consumer = cluster.consumer()) {
        consumer.assign(List.of(LOG));
        long end = requireNonNull(cluster.ends(List.of(LOG)).get(LOG));
        while (consumer.position(LOG) < end) {
          for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
            JsonNode entry = JSON.readTree(record.value());
            entries.add(
                entry.has("schema")
                    ? JSON.treeToValue(entry, Subjects.Version.class)
                    : JSON.treeToValue(entry, Subjects.Level.class));
          }
        }
      } catch (IOException damaged) {
        throw new UncheckedIOException("The topic " + LOG.topic() + " is damaged", damaged);
      }
    }
    return entries;
  }

  void append(Subjects.Entry entry) {
    try {
      producer
          .send(new ProducerRecord<>(LOG.topic(), entry.key(), JSON.writeValueAsBytes(entry)))
          .get();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException | JsonProcessingException e) {
      throw new RegistryError(50001, "The schema could not be stored: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}

package org.peerwatt.streams.runtime;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Provisioning;
import org.peerwatt.streams.topology.RecordGroups;

/**
 * How one instance runs. The cluster's client settings override all but exactly-once.
 *
 * @param partitions for topics that do not exist yet
 * @param commitInterval the longest that a busy task goes without committing
 */
public record Tuning(Path stateDir, int partitions, int threads, Duration commitInterval) {
  Properties settings(Cluster cluster) {
    Properties settings = new Properties();
    settings.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
    settings.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
    settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, commitInterval.toMillis());
    settings.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) Provisioning.replicas(cluster));
    settings.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);

    settings.put(StreamsConfig.POLL_MS_CONFIG, 3);
    settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
    settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
    settings.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 30_000);
    settings.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
    // A commit that follows at once on another waits this long for the first to be marked.
    settings.put(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 5);
    settings.putAll(cluster.kafkaSettings());
    // Provisioning has created the changelogs with these, and Kafka Streams refuses an empty one.
    settings.keySet().removeIf(key -> key.toString().startsWith(StreamsConfig.TOPIC_PREFIX));
    // It goes last, so that a user's own interceptors see the records as they were written.
    String interceptors = ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG;
    String own =
        Stream.of(
                StreamsConfig.mainConsumerPrefix(interceptors),
                StreamsConfig.consumerPrefix(interceptors),
                interceptors)
            .map(settings::getProperty)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("");
    settings.put(
        StreamsConfig.mainConsumerPrefix(interceptors),
        (own.isBlank() ? "" : own + ",") + RecordGroups.class.getName());
    settings.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.applicationId());
    settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    return settings;
  }
}

package org.peerwatt.schemas.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.schemas.serde.AvroSerde;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topic;

/** A Kafka cluster and its registry. Every client that Peerwatt makes gets its settings here. */
public final class Cluster implements AutoCloseable {
  /** How long a broker may stay silent before it is called unreachable. */
  public static final Duration PATIENCE = Duration.ofSeconds(20);

  private static final int TOPIC_TRIES = 30;
  private static final String ALLOWED_TOKEN_URLS = "org.apache.kafka.sasl.oauthbearer.allowed.urls";

  private final Map<String, String> settings;
  private final String topicPrefix;
  private final Wire wire;
  private final Map<String, Integer> partitions = new ConcurrentHashMap<>();
  private @Nullable Admin admin;

  /** A cluster that needs no credentials, with no prefix to its topics. */
  public Cluster(String bootstrapServers, String registryUrl) {
    this(
        Map.of(
            AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG,
            bootstrapServers,
            AvroSerde.REGISTRY_URL,
            registryUrl),
        "");
  }

  /**
   * Connects when it is first used.
   *
   * @param settings {@code bootstrap.servers}, {@code schema.registry.url} and any other client
   *     settings
   * @param topicPrefix goes before every topic's name
   */
  public Cluster(Map<String, String> settings, String topicPrefix) {
    this.settings = Map.copyOf(settings);
    this.topicPrefix = topicPrefix;
    wire = new Wire(this.settings, topicPrefix);
  }

  public String bootstrapServers() {
    return settings.getOrDefault(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, "");
  }

  public String topicPrefix() {
    return topicPrefix;
  }

  /**
   * The consumer group of the Kafka Streams application, and the start of its own topics' names.
   */
  public String applicationId() {
    return topicPrefix + "peerwatt";
  }

  /** A topic's name on this cluster. */
  public String name(Topic<?> topic) {
    return topicPrefix + topic.name();
  }

  public Wire wire() {
    return wire;
  }

  /** Every setting as it was given, secrets included. */
  Map<String, String> properties() {
    return settings;
  }

  /** A copy of the settings for Kafka's clients. It holds secrets, so never log it. */
  public Map<String, Object> kafkaSettings() {
    Map<String, Object> kafka = new HashMap<>(settings);
    kafka
        .keySet()
        .removeIf(
            key ->
                Stream.of("schema.registry.", "basic.auth.", "bearer.auth.", "peerwatt.")
                    .anyMatch(key::startsWith));
    kafka.putIfAbsent(AdminClientConfig.ENABLE_METRICS_PUSH_CONFIG, "false");
    return kafka;
  }

  /** The shared admin client, which closes with this cluster. */
  public synchronized Admin admin() {
    if (admin == null) {
      Map<String, Object> kafka = kafkaSettings();
      kafka.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis() / 2);
      kafka.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
      try {
        admin = Admin.create(kafka);
      } catch (KafkaException e) {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        throw new UnreachableException(
            "No client for the broker at "
                + bootstrapServers()
                + " can be made ("
                + cause.getClass().getSimpleName()
                + "). "
                + remedy(e),
            e);
      }
    }
    return admin;
  }

  /** A consumer of committed records that belongs to no group. The caller closes it. */
  public KafkaConsumer<byte[], byte[]> consumer() {
    return consumer(Map.of());
  }

  KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> overrides) {
    Map<String, Object> kafka = kafkaSettings();
    kafka.putAll(overrides);
    kafka.remove(ConsumerConfig.GROUP_ID_CONFIG);
    kafka.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    kafka.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    kafka.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    kafka.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    kafka.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
    kafka.putIfAbsent(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
    return new KafkaConsumer<>(kafka, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /** How many partitions a topic has. */
  public int partitions(Topic<?> topic) {
    return partitions.computeIfAbsent(name(topic), this::describe);
  }

  /** All of a topic's partitions. */
  public List<TopicPartition> partitionsOf(Topic<?> topic) {
    return IntStream.range(0, partitions(topic))
        .mapToObj(number -> partitionOf(topic, number))
        .toList();
  }

  /** The partition that holds what Peerwatt writes for a market. */
  public TopicPartition partitionOf(Topic<?> topic, String market) {
    int hash = org.apache.kafka.common.utils.Utils.murmur2(market.getBytes(UTF_8));
    return new TopicPartition(name(topic), (hash & Integer.MAX_VALUE) % partitions(topic));
  }

  /** A topic's partition of some number. */
  public TopicPartition partitionOf(Topic<?> topic, int number) {
    return new TopicPartition(name(topic), number);
  }

  /** The offset after each partition's last record, committed or not. */
  public Map<TopicPartition, Long> ends(Collection<TopicPartition> of) {
    return offsets(of, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
  }

  /** An offset of each partition; -1 where a time lies after the last record. */
  public Map<TopicPartition, Long> offsets(
      Collection<TopicPartition> of, OffsetSpec which, IsolationLevel isolation) {
    Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
    of.forEach(partition -> wanted.put(partition, which));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    await(admin().listOffsets(wanted, new ListOffsetsOptions(isolation)).all())
        .forEach((partition, found) -> offsets.put(partition, found.offset()));
    return offsets;
  }

  /** How far the application has committed its work on each partition that it has read. */
  public Map<TopicPartition, Long> processed() {
    Map<TopicPartition, Long> offsets = new HashMap<>();
    await(admin().listConsumerGroupOffsets(applicationId()).partitionsToOffsetAndMetadata())
        .forEach(
            (partition, committed) -> {
              if (committed != null) {
                offsets.put(partition, committed.offset());
              }
            });
    return offsets;
  }

  /** The result of an admin call, with a failure to connect put in a user's words. */
  public <T> T await(KafkaFuture<T> call) {
    try {
      return call.get();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause instanceof org.apache.kafka.common.errors.TimeoutException) {
        throw silent(cause);
      }
      if (cause instanceof AuthenticationException || cause instanceof AuthorizationException) {
        throw new UnreachableException(
            "The broker at "
                + bootstrapServers()
                + " refuses this client ("
                + cause.getMessage()
                + "). Check --client-properties and the ACLs.",
            cause);
      }
      throw cause instanceof RuntimeException known ? known : new KafkaException(cause);
    }
  }

  UnreachableException silent(Throwable cause) {
    return new UnreachableException(
        "The broker at "
            + bootstrapServers()
            + " does not answer. Start 'peerwatt serve', or check --bootstrap-server and"
            + " --client-properties.",
        cause);
  }

  @Override
  public synchronized void close() {
    if (admin != null) {
      admin.close(Duration.ZERO);
    }
  }

  /** Kafka's own message is not shown, because it may quote a secret. */
  private static String remedy(Throwable noClient) {
    for (Throwable cause = noClient; cause != null; cause = cause.getCause()) {
      if (String.valueOf(cause.getMessage()).contains(ALLOWED_TOKEN_URLS)) {
        return "Kafka calls a token server only if Java is started with -D"
            + ALLOWED_TOKEN_URLS
            + "=URL. Add that to PEERWATT_JAVA_OPTS.";
      }
    }
    return "Check --bootstrap-server and --client-properties.";
  }

  /** A topic that was just created takes a moment to reach every broker. */
  private int describe(String name) {
    for (int tries = 1; ; tries++) {
      try {
        return requireNonNull(
                await(admin().describeTopics(List.of(name)).allTopicNames()).get(name))
            .partitions()
            .size();
      } catch (UnknownTopicOrPartitionException e) {
        if (tries == TOPIC_TRIES) {
          throw new UnreachableException(
              "The broker at "
                  + bootstrapServers()
                  + " has no topic '"
                  + name
                  + "'. Run 'peerwatt serve' on it, or check --topic-prefix.",
              e);
        }
        Pause.of(Duration.ofMillis(100));
      }
    }
  }
}

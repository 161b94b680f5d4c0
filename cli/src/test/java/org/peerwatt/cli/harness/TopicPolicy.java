package org.peerwatt.cli.harness;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.peerwatt.schemas.cluster.Cluster;

/**
 * A broker's policy that holds each topic to the rules of the service that its name starts with.
 */
public final class TopicPolicy implements CreateTopicPolicy, AlterConfigPolicy {
  /** MSK Serverless, which takes only the keys that its guide lists. */
  public static final String SERVERLESS = "serverless.";

  /** MSK Express, which fixes the segments' size. */
  public static final String EXPRESS = "express.";

  /** Confluent Cloud, whose segments have at least 50 MiB. */
  public static final String CLOUD = "cloud.";

  /** A company's cluster that keeps nothing for ever. */
  public static final String CAPPED = "capped.";

  /** A topic that may be given no settings. */
  public static final String LOCKED = "early.gates";

  public static final Map<String, String> BROKER_SETTINGS =
      Map.of(
          "create.topic.policy.class.name", TopicPolicy.class.getName(),
          "alter.config.policy.class.name", TopicPolicy.class.getName());

  /** The topics for which brokers in this process have refused a request. */
  public static final Set<String> REFUSED = ConcurrentHashMap.newKeySet();

  private static final Set<String> SERVERLESS_KEYS =
      Set.of(
          "cleanup.policy",
          "compression.type",
          "max.message.bytes",
          "message.timestamp.difference.max.ms",
          "message.timestamp.type",
          "retention.bytes",
          "retention.ms");

  @Override
  public void validate(CreateTopicPolicy.RequestMetadata request) {
    String topic = request.topic();
    request
        .configs()
        .forEach(
            (key, value) -> {
              boolean segments = key.equals("segment.bytes");
              if ((topic.startsWith(SERVERLESS) && !SERVERLESS_KEYS.contains(key))
                  || (topic.startsWith(EXPRESS) && segments)
                  || (topic.startsWith(CLOUD) && segments && Long.parseLong(value) < 52_428_800)
                  || (topic.startsWith(CAPPED) && (key + value).equals("retention.ms-1"))) {
                REFUSED.add(topic);
                throw new PolicyViolationException(key + " may not be " + value);
              }
            });
  }

  @Override
  public void validate(AlterConfigPolicy.RequestMetadata request) {
    // Kafka asks this of a new topic's settings too.
    if (request.resource().name().equals(LOCKED) && !request.configs().isEmpty()) {
      throw new PolicyViolationException("topics may not be changed");
    }
  }

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}

  /** The settings that a topic was given, without the broker's defaults. */
  public static Map<String, String> settingsOf(Cluster cluster, String topic) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return await()
        .pollDelay(Duration.ZERO)
        .ignoreException(UnknownTopicOrPartitionException.class)
        .until(
            () -> cluster.await(cluster.admin().describeConfigs(List.of(resource)).all()),
            found -> found.containsKey(resource))
        .get(resource)
        .entries()
        .stream()
        .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
        .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
  }
}

package org.peerwatt.schemas.cluster;

import static java.util.Objects.requireNonNull;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.topics.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks over topics that were there before this start, which someone else may have created. */
final class ExistingTopics {
  private static final Logger LOG = LoggerFactory.getLogger(ExistingTopics.class);

  private ExistingTopics() {}

  static void review(Cluster cluster, List<Topic<?>> topics, TopicSettings settings) {
    var configs =
        cluster
            .admin()
            .describeConfigs(topics.stream().map(topic -> resource(cluster, topic)).toList())
            .values();
    for (Topic<?> topic : topics) {
      ConfigResource resource = resource(cluster, topic);
      boolean input = topic.role() == Topic.Role.INPUT;
      Config config;
      try {
        config = cluster.await(requireNonNull(configs.get(resource)));
      } catch (UnreachableException | ApiException e) {
        // Only the inputs' settings must be readable.
        if (input) {
          throw e;
        }
        continue;
      }
      if (input
          && !value(config, MESSAGE_TIMESTAMP_TYPE_CONFIG)
              .equals(Optional.of(TopicSettings.BROKER_TIME))) {
        stampOnArrival(cluster, resource);
      }
      warnOfLoss(resource.name(), config, settings.least(topic.role()));
    }
  }

  /** Whether an input was on time must rest on the broker's clock, never on its sender's. */
  private static void stampOnArrival(Cluster cluster, ConfigResource topic) {
    ConfigEntry entry = new ConfigEntry(MESSAGE_TIMESTAMP_TYPE_CONFIG, TopicSettings.BROKER_TIME);
    AlterConfigOp change = new AlterConfigOp(entry, AlterConfigOp.OpType.SET);
    try {
      cluster.await(cluster.admin().incrementalAlterConfigs(Map.of(topic, List.of(change))).all());
    } catch (ApiException e) {
      throw new BadInputException(
          "The cluster at "
              + cluster.bootstrapServers()
              + " refuses to change the topic '"
              + topic.name()
              + "' ("
              + e.getMessage()
              + "). Have its "
              + entry.name()
              + " set to "
              + entry.value()
              + ", so that no sender can backdate an input.",
          e);
    }
  }

  private static void warnOfLoss(String topic, Config config, Map<String, String> wanted) {
    for (String key : List.of(CLEANUP_POLICY_CONFIG, RETENTION_MS_CONFIG, RETENTION_BYTES_CONFIG)) {
      String want = wanted.get(key);
      String has = value(config, key).orElse(want);
      if (want != null && has != null && losesMore(key, has, want)) {
        LOG.warn(
            "The topic '{}' has {}={}, so it will drop records that are still needed. Set it to {}.",
            topic,
            key,
            has,
            want);
      }
    }
  }

  private static boolean losesMore(String key, String has, String want) {
    return key.equals(CLEANUP_POLICY_CONFIG)
        ? !has.equalsIgnoreCase(want)
        : limit(has) < limit(want);
  }

  /** A negative retention is no limit. */
  private static double limit(String retention) {
    return retention.matches("\\d+") ? Double.parseDouble(retention) : Double.POSITIVE_INFINITY;
  }

  private static Optional<String> value(Config config, String key) {
    return Optional.ofNullable(config.get(key)).map(ConfigEntry::value);
  }

  private static ConfigResource resource(Cluster cluster, Topic<?> topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, cluster.name(topic));
  }
}

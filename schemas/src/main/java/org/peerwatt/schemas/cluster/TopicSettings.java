package org.peerwatt.schemas.cluster;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.topics.Topic;

/**
 * What a new topic is asked to have. Some settings are needed. Others only help, and hosted
 * clusters refuse them, so each topic has a list of offers that ends with the needed ones alone.
 * What the user sets is in every offer.
 */
final class TopicSettings {
  static final String BROKER_TIME = "LogAppendTime";

  private static final Duration KEPT_FOR_A_WHILE = Duration.ofDays(30);
  private static final int STATUS_SEGMENT_BYTES = 4 << 20;
  private static final int CHANGELOG_SEGMENT_BYTES = 32 << 20;

  /** The least that Confluent Cloud allows. */
  private static final int HOSTED_SEGMENT_BYTES = 50 << 20;

  private static final String CHANGELOG = "changelog";
  private static final String FOR_ALL = "peerwatt.topic.";
  private static final Pattern OVERRIDE = Pattern.compile("peerwatt\\.(?:([^.]+)\\.)?topic\\.(.+)");
  private static final Set<String> FIXED =
      Set.of(CLEANUP_POLICY_CONFIG, MESSAGE_TIMESTAMP_TYPE_CONFIG);

  private final Map<String, String> properties;

  /** Takes the client properties, and refuses an override that cannot be meant. */
  TopicSettings(Map<String, String> properties) {
    this.properties = properties;
    List<String> kinds =
        Stream.concat(
                Arrays.stream(Topic.Role.values()).map(TopicSettings::kind), Stream.of(CHANGELOG))
            .toList();
    for (String key : properties.keySet()) {
      Matcher override = OVERRIDE.matcher(key);
      if (!override.matches()) {
        continue;
      }
      if (override.group(1) != null && !kinds.contains(override.group(1))) {
        throw wrong(key, "names no kind of topic. Use one of " + String.join(", ", kinds) + ".");
      }
      if (FIXED.contains(override.group(2))) {
        throw wrong(key, "cannot be set, because the markets' results rest on it. Remove it.");
      }
    }
  }

  /** The settings to try for a topic, best first. */
  List<Map<String, String>> offers(Topic.Role role, short replicas) {
    return offers(needed(role), STATUS_SEGMENT_BYTES, replicas, FOR_ALL, prefix(kind(role)));
  }

  /** The same for a state store's changelog, to which Kafka Streams' own prefix applies too. */
  List<Map<String, String>> changelogOffers(short replicas) {
    return offers(
        Map.of(CLEANUP_POLICY_CONFIG, "compact", MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime"),
        CHANGELOG_SEGMENT_BYTES,
        replicas,
        FOR_ALL,
        "topic.",
        prefix(CHANGELOG));
  }

  /** What a topic must have, with the user's changes. */
  Map<String, String> least(Topic.Role role) {
    return overridden(needed(role), FOR_ALL, prefix(kind(role)));
  }

  /** The start of the keys that change one kind of topic. */
  static String prefix(Topic.Role role) {
    return prefix(kind(role));
  }

  static String changelogPrefix() {
    return prefix(CHANGELOG);
  }

  private List<Map<String, String>> offers(
      Map<String, String> needed, int segmentBytes, short replicas, String... prefixes) {
    Map<String, String> safe =
        replicas >= Provisioning.MOST_REPLICAS
            ? with(
                needed,
                MIN_IN_SYNC_REPLICAS_CONFIG,
                Provisioning.inSync(Provisioning.MOST_REPLICAS))
            : needed;
    boolean compacted = "compact".equals(needed.get(CLEANUP_POLICY_CONFIG));
    return Stream.of(safe, needed)
        .flatMap(
            base ->
                // Only closed segments are compacted, so small ones keep a topic quick to read.
                compacted
                    ? Stream.of(
                        with(base, SEGMENT_BYTES_CONFIG, segmentBytes),
                        with(base, SEGMENT_BYTES_CONFIG, HOSTED_SEGMENT_BYTES),
                        base)
                    : Stream.of(base))
        .map(offer -> overridden(offer, prefixes))
        .distinct()
        .toList();
  }

  /** Later prefixes win, and an empty value leaves a setting to the cluster. */
  private Map<String, String> overridden(Map<String, String> offer, String... prefixes) {
    Map<String, String> settings = new TreeMap<>(offer);
    for (String prefix : prefixes) {
      properties.forEach(
          (key, value) -> {
            if (key.startsWith(prefix)) {
              settings.put(key.substring(prefix.length()), value);
            }
          });
    }
    settings.values().removeIf(String::isEmpty);
    return settings;
  }

  private static Map<String, String> needed(Topic.Role role) {
    Map<String, String> kept =
        switch (role) {
          case INPUT, NOTICE ->
              Map.of(
                  CLEANUP_POLICY_CONFIG,
                  "delete",
                  RETENTION_MS_CONFIG,
                  String.valueOf(KEPT_FOR_A_WHILE.toMillis()));
          case JOURNAL, RESULT ->
              Map.of(
                  CLEANUP_POLICY_CONFIG, "delete",
                  RETENTION_MS_CONFIG, "-1",
                  RETENTION_BYTES_CONFIG, "-1");
          case LATEST -> Map.of(CLEANUP_POLICY_CONFIG, "compact");
        };
    return with(kept, MESSAGE_TIMESTAMP_TYPE_CONFIG, BROKER_TIME);
  }

  private static Map<String, String> with(Map<String, String> base, String key, Object value) {
    Map<String, String> more = new TreeMap<>(base);
    more.put(key, value.toString());
    return more;
  }

  private static String kind(Topic.Role role) {
    return role.name().toLowerCase(Locale.ROOT);
  }

  private static String prefix(String kind) {
    return "peerwatt." + kind + ".topic.";
  }

  static BadInputException wrong(String key, String remedy) {
    return new BadInputException("--client-properties: " + key + " " + remedy);
  }
}

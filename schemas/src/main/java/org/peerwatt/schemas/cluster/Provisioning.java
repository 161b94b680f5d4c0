package org.peerwatt.schemas.cluster;

import static java.util.Objects.requireNonNull;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that a cluster lacks, and registers their schemas. */
public final class Provisioning {
  private static final Logger LOG = LoggerFactory.getLogger(Provisioning.class);
  static final short MOST_REPLICAS = 3;
  private static final String REPLICATION_FACTOR = "replication.factor";

  /**
   * A topic to create, with the settings left to try and the start of the keys that change them.
   */
  private record Wanted(
      String name, int partitions, List<Map<String, String>> offers, String overrides) {
    Wanted withNextOffer() {
      return new Wanted(name, partitions, offers.subList(1, offers.size()), overrides);
    }
  }

  private Provisioning() {}

  /**
   * Makes a cluster ready. Topics that exist keep their partitions and retention, and new ones get
   * as many partitions as the journal has.
   *
   * @param partitions for a cluster that has no journal yet
   */
  public static void prepare(Cluster cluster, int partitions) {
    TopicSettings settings = new TopicSettings(cluster.properties());
    Set<String> existing = cluster.await(cluster.admin().listTopics().names());
    int count =
        existing.contains(cluster.name(Topics.JOURNAL))
            ? cluster.partitions(Topics.JOURNAL)
            : partitions;
    short replicas = replicas(cluster);
    List<Wanted> missing = new ArrayList<>();
    List<Topic<?>> present = new ArrayList<>();
    for (Topic<?> topic : Topics.all().values()) {
      String name = cluster.name(topic);
      Topic.Role role = topic.role();
      if (existing.contains(name)) {
        present.add(topic);
      } else {
        missing.add(
            new Wanted(name, count, settings.offers(role, replicas), TopicSettings.prefix(role)));
      }
    }
    create(cluster, missing, replicas);
    Topics.all().values().forEach(cluster.wire()::register);
    ExistingTopics.review(cluster, present, settings);
  }

  /**
   * Creates the changelogs that a cluster lacks. Kafka Streams would, but it gives up at the first
   * setting that is refused.
   *
   * @param partitions of each changelog, by its full name
   */
  public static void prepareChangelogs(Cluster cluster, Map<String, Integer> partitions) {
    Set<String> existing = cluster.await(cluster.admin().listTopics().names());
    short replicas = replicas(cluster);
    var offers = new TopicSettings(cluster.properties()).changelogOffers(replicas);
    List<Wanted> missing = new ArrayList<>();
    partitions.forEach(
        (name, count) -> {
          if (!existing.contains(name)) {
            missing.add(new Wanted(name, count, offers, TopicSettings.changelogPrefix()));
          }
        });
    create(cluster, missing, replicas);
  }

  /**
   * The {@code replication.factor} of the client settings, where -1 is the cluster's default.
   * Without one, three copies, or as many as there are brokers.
   */
  public static short replicas(Cluster cluster) {
    String given = cluster.properties().get(REPLICATION_FACTOR);
    if (given == null) {
      return (short)
          Math.min(MOST_REPLICAS, cluster.await(cluster.admin().describeCluster().nodes()).size());
    }
    if (!given.matches("-1|[1-9]\\d{0,2}")) {
      throw TopicSettings.wrong(
          REPLICATION_FACTOR, "must be a number of copies, or -1 for the cluster's default.");
    }
    return Short.parseShort(given);
  }

  /** How many copies must have a record before it counts as written: all but one. */
  public static String inSync(short replicas) {
    return String.valueOf(Math.max(1, replicas - 1));
  }

  private static void create(Cluster cluster, List<Wanted> topics, short replicas) {
    boolean clustersInSync = false;
    for (List<Wanted> left = topics; !left.isEmpty(); ) {
      List<NewTopic> requests =
          left.stream()
              .map(
                  one ->
                      new NewTopic(one.name, one.partitions, replicas).configs(one.offers.get(0)))
              .toList();
      Map<String, KafkaFuture<Void>> answers = cluster.admin().createTopics(requests).values();
      List<Wanted> refused = new ArrayList<>();
      for (Wanted topic : left) {
        try {
          cluster.await(requireNonNull(answers.get(topic.name)));
          clustersInSync |=
              replicas >= MOST_REPLICAS
                  && !topic.offers.get(0).containsKey(MIN_IN_SYNC_REPLICAS_CONFIG);
        } catch (TopicExistsException e) {
          // Another instance started at the same moment.
        } catch (RetriableException e) {
          throw cluster.silent(e);
        } catch (ApiException e) {
          if (topic.offers.size() == 1) {
            throw refusal(cluster, topic, replicas, e);
          }
          refused.add(topic.withNextOffer());
        }
      }
      left = refused;
    }
    if (clustersInSync) {
      LOG.warn(
          "New topics have the cluster's own {}. Below 2, a lost broker can lose records.",
          MIN_IN_SYNC_REPLICAS_CONFIG);
    }
  }

  private static BadInputException refusal(
      Cluster cluster, Wanted topic, short replicas, ApiException cause) {
    return new BadInputException(
        "The cluster at "
            + cluster.bootstrapServers()
            + " refuses to create the topic '"
            + topic.name
            + "' ("
            + cause.getMessage()
            + "). It was asked for --partitions "
            + topic.partitions
            + ", replication.factor="
            + replicas
            + " and "
            + topic.offers.get(0)
            + ". In --client-properties, change a setting with "
            + topic.overrides
            + "KEY=VALUE, or leave the value empty for the cluster's default.",
        cause);
  }
}

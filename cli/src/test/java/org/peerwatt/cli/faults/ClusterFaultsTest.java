package org.peerwatt.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.cli.audit.Audit;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Feed;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Pause;
import org.peerwatt.schemas.cluster.UnreachableException;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/**
 * Breaks a running cluster in seeded ways while every mechanism trades. {@code -Dpeerwatt.faults=N}
 * sets how many faults there are, and {@code -Dpeerwatt.seed=N} their order and moments.
 */
@Tag("faults")
class ClusterFaultsTest {
  private enum Fault {
    KILL_BOTH,
    KILL_BOTH_AND_DELETE_STATE,
    KILL_ONE,
    PAUSE_ONE,
    KILL_BROKER,
    REGISTRY_AWAY
  }

  private final Random random = new Random(Long.getLong("peerwatt.seed", 1));
  private Rig rig;
  private Cluster cluster;
  private Feed feed;
  private CompletableFuture<Void> feeding;

  @Test
  void resultsEqualThoseOfAnUndisturbedRun(@TempDir Path folder) throws Exception {
    try (Rig running = new Rig(folder);
        Cluster connection = new Cluster(running.bootstrap, running.registryUrl)) {
      rig = running;
      cluster = connection;
      rig.start();
      try (Feed disturbed = new Feed(cluster)) {
        feed = disturbed;
        breakThings(Integer.getInteger("peerwatt.faults", Fault.values().length));
      }
      await().atMost(Child.PATIENCE).until(() -> Feed.settled(cluster) == feed.slots());
      compareWithUndisturbed(folder.resolve("undisturbed"));
      assertThat(Served.read(cluster, Topics.REJECTED, null)).isEmpty();
      List<String> answers =
          Arrays.stream(rig.httpPorts)
              .mapToObj(
                  port ->
                      Served.request(
                              "http://127.0.0.1:"
                                  + port
                                  + "/api/markets/uniform-price/participants/p1/statement",
                              null,
                              null)
                          .body())
              .toList();
      assertThat(answers.get(0)).contains("cost_micros").isEqualTo(answers.get(1));
      System.out.println(
          "Compared " + feed.slots() + " slots of " + Feed.MARKETS.size() + " markets.");
    }
  }

  private void breakThings(int count) throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    feeding =
        CompletableFuture.runAsync(
            () -> {
              while (!done.get()) {
                feed.next();
                Pause.of(Duration.ofMillis(250));
              }
            },
            task -> new Thread(task).start());
    try {
      List<Fault> faults = new ArrayList<>();
      for (int number = 0; number < count; number++) {
        if (faults.isEmpty()) {
          faults.addAll(List.of(Fault.values()));
          Collections.shuffle(faults, random);
        }
        awaitProgress();
        Pause.of(Duration.ofMillis(random.nextInt(1000)));
        Fault fault = faults.remove(0);
        inject(fault, number);
        System.out.println(
            LocalTime.now(ZoneOffset.UTC)
                + " fault "
                + (number + 1)
                + ": "
                + fault
                + " is over at slot "
                + feed.slots());
      }
    } finally {
      done.set(true);
    }
    feeding.join();
  }

  private void inject(Fault fault, int number) throws Exception {
    int one = random.nextInt(2);
    switch (fault) {
      case KILL_BOTH, KILL_BOTH_AND_DELETE_STATE -> {
        Arrays.stream(rig.instances).forEach(Child::kill);
        for (int i = 0; i < 2 && fault == Fault.KILL_BOTH_AND_DELETE_STATE; i++) {
          Utils.delete(rig.state(i).toFile());
        }
        List.of(rig.startInstance(0), rig.startInstance(1))
            .forEach(instance -> instance.awaitOutput("Ready."));
      }
      case KILL_ONE -> {
        rig.instances[one].kill();
        awaitProgress();
        rig.startInstance(one).awaitOutput("Ready.");
      }
      case PAUSE_ONE -> {
        rig.instances[one].signal("STOP");
        Pause.of(Duration.ofSeconds(8));
        assertThat(members()).as("the paused instance was put out of the group").isLessThan(2);
        awaitProgress();
        rig.instances[one].signal("CONT");
        await().atMost(Child.PATIENCE).until(() -> members() == 2);
      }
      case KILL_BROKER -> {
        int node = random.nextInt(3);
        rig.brokers[node].kill();
        awaitProgress();
        rig.startBroker(node).awaitOutput("Ready.");
        await()
            .atMost(Child.PATIENCE)
            .ignoreException(UnreachableException.class)
            .untilAsserted(() -> assertThat(topicsShortOfReplicas()).isEmpty());
      }
      case REGISTRY_AWAY -> withoutRegistry(number);
    }
  }

  /**
   * Repeats a reading under a schema that no instance has seen, so that intake needs the registry.
   */
  private void withoutRegistry(int number) {
    ObjectNode schema = (ObjectNode) Cli.json(ReadingRecord.getClassSchema().toString());
    schema
        .withArray("fields")
        .add(
            Cli.json("{\"name\": \"extra" + number + "\", \"type\": \"null\", \"default\": null}"));
    int id =
        Cli.json(
                Served.request(
                        rig.registryUrl + "/subjects/meter-readings-value/versions",
                        null,
                        Json.text(Map.of("schema", schema.toString())))
                    .body())
            .get("id")
            .asInt();
    byte[] value = cluster.wire().write(Topics.READINGS, Feed.reading("none", feed.slots() - 1, 0));
    ByteBuffer.wrap(value).putInt(1, id);
    rig.registry.kill();
    try (KafkaProducer<byte[], byte[]> raw =
        new KafkaProducer<>(
            cluster.kafkaSettings(), new ByteArraySerializer(), new ByteArraySerializer())) {
      raw.send(new ProducerRecord<>("meter-readings", "none".getBytes(UTF_8), value));
    }
    Pause.of(Duration.ofSeconds(4));
    assertThat(
            Served.request("http://127.0.0.1:" + rig.httpPorts[0] + "/health/ready", null, null)
                .statusCode())
        .isEqualTo(503);
    assertThat(Feed.settled(cluster))
        .as("intake waits for the registry")
        .isLessThan(feed.slots() - 3);
    rig.startRegistry();
  }

  /** Waits until every market has settled a slot that has yet to be published. */
  private void awaitProgress() {
    int published = feed.slots();
    await()
        .atMost(Child.PATIENCE)
        .pollInterval(Duration.ofMillis(500))
        .ignoreExceptions()
        .until(() -> feeding.isDone() || Feed.settled(cluster) > published);
    feeding.getNow(null);
  }

  private int members() {
    return cluster
        .await(cluster.admin().describeConsumerGroups(List.of(cluster.applicationId())).all())
        .get(cluster.applicationId())
        .members()
        .size();
  }

  private List<String> topicsShortOfReplicas() {
    Set<String> topics =
        cluster.await(
            cluster.admin().listTopics(new ListTopicsOptions().listInternal(true)).names());
    return cluster.await(cluster.admin().describeTopics(topics).allTopicNames()).values().stream()
        .filter(
            topic -> topic.partitions().stream().anyMatch(partition -> partition.isr().size() < 3))
        .map(topic -> topic.name())
        .toList();
  }

  private void compareWithUndisturbed(Path folder) {
    try (Served calm = new Served(folder)) {
      calm.start();
      try (Feed again = new Feed(calm.cluster)) {
        while (again.slots() < feed.slots()) {
          again.next();
        }
      }
      await().atMost(Child.PATIENCE).until(() -> Feed.settled(calm.cluster) == feed.slots());
      for (String market : Feed.MARKETS) {
        assertThat(Served.read(cluster, Topics.PRICES, market))
            .hasSize(market.equals(Feed.CONTROLLED) ? 2 * feed.slots() + 1 : feed.slots());
        for (Topic<?> topic : Topics.with(Topic.Role.RESULT)) {
          assertThat((Object) Served.read(cluster, topic, market))
              .as(market + " " + topic.name())
              .isEqualTo(Served.read(calm.cluster, topic, market));
        }
        assertThat(Audit.of(cluster, market).difference()).isNull();
      }
    }
  }
}

package org.peerwatt.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.audit.Audit;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Feed;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Follower;
import org.peerwatt.schemas.cluster.Markets;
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
    KILL_THREAD_IN_INTAKE,
    KILL_THREAD_IN_SETTLEMENT,
    KILL_BROKER,
    REGISTRY_AWAY
  }

  private final Random random = new Random(Long.getLong("peerwatt.seed", 1));
  private final Map<String, StatusRecord> statuses = new ConcurrentHashMap<>();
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
      try (Feed disturbed = new Feed(cluster);
          Follower follower = new Follower(cluster, null)) {
        follower
            .all(Topics.STATUS, (status, at) -> statuses.put(status.getMarket(), status))
            .start();
        feed = disturbed;
        breakThings(Integer.getInteger("peerwatt.faults", Fault.values().length));
      }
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
        await("the paused instance is put out of the group")
            .atMost(Child.PATIENCE)
            .until(() -> members().size() < 2);
        awaitProgress();
        rig.instances[one].signal("CONT");
        await().atMost(Child.PATIENCE).until(() -> members().size() == 2);
      }
      case KILL_THREAD_IN_INTAKE -> killThread(Topics.JOURNAL);
      case KILL_THREAD_IN_SETTLEMENT -> killThread(Topics.STATEMENTS);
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

  /** No process is started, so only a new thread can take the dead one's place in the group. */
  private void killThread(Topic<?> topic) throws IOException {
    Set<String> before =
        await().atMost(Child.PATIENCE).until(this::members, ids -> ids.size() == 2);
    int[] logged = Arrays.stream(rig.instances).mapToInt(each -> each.output().length()).toArray();
    rig.killThread(topic);
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(
                        rig.instances[0].output().substring(logged[0])
                            + rig.instances[1].output().substring(logged[1]))
                    .contains(
                        "A stream thread died and is being replaced",
                        ThreadKiller.LAST_WORDS + topic.name()));
    await("a new thread joins the group, and the dead one is gone")
        .atMost(Child.PATIENCE)
        .until(this::members, ids -> ids.size() == 2 && !ids.equals(before));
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
    assertThat(settled(statuses)).as("intake waits for the registry").isLessThan(feed.slots() - 3);
    rig.startRegistry();
  }

  /** Waits until every market has settled a slot that has yet to be published. */
  private void awaitProgress() {
    int published = feed.slots();
    await().atMost(Child.PATIENCE).until(() -> feeding.isDone() || settled(statuses) > published);
    feeding.getNow(null);
  }

  /** The slots that the slowest market has settled. */
  private static long settled(Map<String, StatusRecord> markets) {
    return markets.size() < Feed.MARKETS.size()
        ? 0
        : markets.values().stream()
            .mapToLong(status -> Duration.between(Feed.START, status.getNextToSettle()).toHours())
            .min()
            .orElseThrow();
  }

  private Set<String> members() {
    return cluster
        .await(cluster.admin().describeConsumerGroups(List.of(cluster.applicationId())).all())
        .get(cluster.applicationId())
        .members()
        .stream()
        .map(MemberDescription::consumerId)
        .collect(Collectors.toSet());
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
      awaitEnd(cluster);
      for (String market : Feed.MARKETS) {
        assertThat(Audit.of(cluster, market).difference()).isNull();
      }
      awaitEnd(calm.cluster);
      for (String market : Feed.MARKETS) {
        assertThat(Served.read(cluster, Topics.PRICES, market))
            .hasSize(
                switch (market) {
                  case Feed.CONTROLLED -> 2 * feed.slots() + 1;
                  case Feed.RECLEARED -> feed.slots() + feed.lateReadings();
                  default -> feed.slots();
                });
        assertThat(Markets.status(cluster, market).getCorrections()).as(market).isPositive();
        for (Topic<?> topic : Topics.with(Topic.Role.RESULT)) {
          assertThat(results(cluster, topic, market))
              .as(market + " " + topic.name())
              .isEqualTo(results(calm.cluster, topic, market));
        }
      }
    }
  }

  /** Waits until all slots are settled, and none is left to clear again. */
  private void awaitEnd(Cluster on) {
    await()
        .atMost(Child.PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(500))
        .until(
            () -> Markets.all(on),
            all ->
                settled(all) == feed.slots() && all.get(Feed.RECLEARED).getNextReclear() == null);
  }

  /**
   * The wall clock decides when slots are cleared again. That moves their revisions among the other
   * records, and must change nothing else.
   */
  private static List<SpecificRecord> results(Cluster on, Topic<?> topic, String market) {
    List<SpecificRecord> records = new ArrayList<>(Served.read(on, topic, market));
    Schema.Field revision = topic.schema().getField("revision");
    if (market.equals(Feed.RECLEARED) && revision != null) {
      records.sort(Comparator.comparing(record -> (Integer) record.get(revision.pos())));
    }
    return records;
  }
}

package org.peerwatt.cli.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.avro.ChargerInstructionRecord;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.OrderRecord;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.avro.RejectedRecord;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.producers.intake.MqttBridge;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttMessage;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.testing.Outside;

/** The bridge in the tests' own process, between Mosquitto and a platform. */
class MqttBridgeTest {
  private static final String START = "2025-06-02T00:00:00Z";
  private static final String READING =
      "{\"start\": \"" + START + "\", \"load_wh\": 700, \"generation_wh\": 0}";

  private final Served served = Served.shared();
  @TempDir Path folder;
  private Mosquitto broker;
  private Publisher publisher;

  @BeforeEach
  void start() {
    broker = new Mosquitto(folder);
    publisher = new Publisher(served.cluster);
  }

  @AfterEach
  void stop() {
    if (broker != null) {
      publisher.close();
      broker.close();
    }
  }

  @Test
  void noTopicOrPayloadStopsTheOtherMembers() throws IOException {
    List<String> ids = List.of("Anna🏠", "（株）山田", "a/b", "\uFEFFx\uFFFD", "last");
    define("odd", "{id: 'Anna🏠'}, {id: '（株）山田'}, {id: a/b}, {id: last}");
    List<MqttMessage> bad =
        List.of(
            new MqttMessage("peerwatt/odd/last/readings", "[".repeat(100_000)),
            new MqttMessage("peerwatt/odd/last/readings", "{\"load_wh\": 1e99999999999}"),
            new MqttMessage("peerwatt/odd/last/readings", "{\"\\ud800\": 1}"),
            new MqttMessage("peerwatt/odd/last/readings", "7".repeat(3_000_000)),
            new MqttMessage("peerwatt/odd/" + "🏠".repeat(16_000) + "/readings", READING),
            new MqttMessage("peerwatt/odd//readings/", READING),
            new MqttMessage("peerwatt/odd/readings", READING),
            new MqttMessage(
                "peerwatt/odd/last/grid-prices",
                "{\"start\": \"" + START + "\", \"price_micros_per_kwh\": 1}"),
            new MqttMessage(
                "peerwatt/odd/last/readings", READING.replace("{", "{\"participant\": \"a/b\",")));
    Path binary = Files.write(folder.resolve("binary"), new byte[] {0, -1, -2, -64, 0});

    try (MqttBridge bridge = bridge("one")) {
      broker.publish(bad.toArray(MqttMessage[]::new));
      new Child(
              Outside.tool("mosquitto_pub"),
              List.of("-h", "127.0.0.1", "-p", broker.port, "-V", "mqttv5", "-q", 2, "-f", binary),
              List.of("-t", "peerwatt/odd/last/orders"))
          .succeed();
      broker.publish(new MqttMessage("peerwatt", "x"), new MqttMessage("peerwatt/🏠/", "x"));
      ids.forEach(id -> broker.publish(reading("odd", id)));

      assertThat(served.awaitRecords(Topics.READINGS, "odd", ids.size()))
          .extracting(ReadingRecord::getParticipant)
          .isEqualTo(ids);
    }
    assertThat(refusals("odd")).hasSize(bad.size() + 1);
  }

  @Test
  void aRetainedOrderIsPlacedOnce() {
    define("kept", "{id: a, strategy: external, connection_kw: 9}");
    String order =
        "{\"order_id\": \"o\", \"start\": \"%s\", \"side\": \"BUY\", \"price_micros_per_kwh\": 1,"
            + " \"quantity_wh\": %d}";
    try (MqttBridge first = bridge("one")) {
      broker.publish(
          new MqttMessage("peerwatt/kept/a/orders", order.formatted(START, 500), true),
          new MqttMessage("peerwatt/kept/a/orders", order.formatted(START, 0)));
      served.awaitRecords(Topics.ORDER_ANSWERS, "kept", 2);
    }
    try (MqttBridge sameSession = bridge("one")) {
      broker.publish(new MqttMessage("peerwatt/kept/a/readings", READING, true));
      served.awaitRecords(Topics.READINGS, "kept", 1);
    }
    assertThat(refusals("kept")).isEmpty();

    try (MqttBridge newSession = bridge("two")) {
      broker.publish(reading("kept", "a"));
      served.awaitRecords(Topics.READINGS, "kept", 3);
    }

    assertThat(Served.read(served.cluster, Topics.ORDERS, "kept"))
        .extracting(OrderRecord::getQuantityWh)
        .containsExactly(500L, 0L);
    assertThat(refusals("kept")).singleElement().asString().contains("retained");
  }

  @Test
  void instructionsAreRetainedUntilTheyExpireAndOverABrokersRestart() {
    define("out", "{id: a}");
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    Instant later = now.plusSeconds(3600);
    instruct("a+b", now, later);
    instruct("a\uFFFE", now, later);
    instruct("🏠", later, later.plusSeconds(3600));
    instruct("🏠", now, later);
    instruct("🏠", now.minusSeconds(3600), now);
    Map<String, String> seen = new ConcurrentHashMap<>();

    try (MqttBridge bridge = bridge("one");
        MqttLink member = broker.client("peerwatt/out/#", seen::put)) {
      await().atMost(Child.PATIENCE).until(() -> seen.size() == 2);
      broker.kill();
      seen.clear();
      broker.start();
      await().atMost(Child.PATIENCE).until(() -> seen.size() == 2);
      assertThat(Cli.json(seen.get("peerwatt/out/🏠/instructions")).findValuesAsText("start"))
          .containsExactly(now.toString(), later.toString());
      assertThat(seen.get("peerwatt/out/slots"))
          .isEqualTo("{\"market\":\"out\",\"slot_seconds\":3600,\"timezone\":\"UTC\"}");

      instruct("a", now, Instant.now().plusSeconds(1));
      await()
          .atMost(Child.PATIENCE)
          .until(() -> "[]".equals(seen.get("peerwatt/out/a/instructions")));
      broker.publish(reading("out", "a"));
      served.awaitRecords(Topics.READINGS, "out", 1);
    }
    assertThat(refusals("out")).isEmpty();
  }

  @Test
  void aSessionIsAnsweredAndInstructedButAStaleOneOrAMembersLimitIsRefused() {
    served.define("cars", "slot: 1h, basis: controlled, participants: [{id: a}]");
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    String period = "\"%s\": \"" + now + "\", \"%s\": \"" + now.plusSeconds(4 * 3600) + "\"";
    String session =
        "{" + period.formatted("plug_in", "plug_out") + ", \"max_w\": 7000, \"energy_wh\": %d}";
    String limit = "{" + period.formatted("start", "end") + ", \"import_w\": 9000}";
    broker.publish(
        new MqttMessage("peerwatt/cars/a/sessions", session.formatted(1), true),
        new MqttMessage("peerwatt/cars/limits", limit, true));
    Map<String, String> seen = new ConcurrentHashMap<>();
    ChargerInstructionRecord told =
        new ChargerInstructionRecord("cars", "a", "car", now, now, now.plusSeconds(3600), 5L, 5L);

    try (MqttBridge bridge = bridge("one");
        MqttLink member = broker.client("peerwatt/cars/a/#", seen::put)) {
      broker.publish(
          new MqttMessage("peerwatt/cars/a/limits", limit),
          new MqttMessage("peerwatt/cars/limits", limit),
          new MqttMessage("peerwatt/cars/a/sessions", session.formatted(20_000)));
      publisher.await(publisher.send(Topics.CHARGER_INSTRUCTIONS, "cars", told));
      awaitText(seen, "session-answers", "\"possible_wh\":20000");
      awaitText(seen, "charger-instructions", "\"energy_wh\":5,");

      broker.publish(new MqttMessage("peerwatt/cars/a/sessions", session.formatted(0)));
      awaitText(seen, "charger-instructions", "[]");
    }

    assertThat(Served.read(served.cluster, Topics.SESSIONS, "cars")).hasSize(2);
    assertThat(Served.read(served.cluster, Topics.LIMITS, "cars")).hasSize(1);
    assertThat(refusals("cars")).hasSize(3).filteredOn(why -> why.contains("retained")).hasSize(2);
  }

  private static void awaitText(Map<String, String> seen, String kind, String text) {
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(() -> assertThat(seen.get("peerwatt/cars/a/" + kind)).contains(text));
  }

  @Test
  void readingsGetPastABrokerThatDisconnectsWhoeverRetains() {
    broker.close();
    broker = new Mosquitto(folder, "retain_available false");
    define("bare", "{id: a}");

    try (MqttBridge bridge = bridge("one")) {
      await().atMost(Child.PATIENCE).until(() -> broker.connections("one") > 1);
      broker.publish(reading("bare", "a"));

      assertThat(served.awaitRecords(Topics.READINGS, "bare", 1).get(0).getLoadWh()).isEqualTo(700);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tcp://me:secret@127.0.0.1:PORT, peerwatt, --url: must hold no password",
    "127.0.0.1:PORT, peerwatt, --url: give a URL",
    "tcp://127.0.0.1:PORT, peer/#, --root: give a root without wildcards"
  })
  void aWrongFlagIsNamed(String url, String root, String message) {
    Cli done =
        Cli.run(
            "mqtt", "--url", url.replace("PORT", "" + broker.port), "--root", root, served.flags());

    assertThat(done.code()).isEqualTo(2);
    assertThat(done.err()).contains(message).doesNotContain("secret");
  }

  private MqttBridge bridge(String clientId) {
    return new MqttBridge(
        served.cluster,
        publisher,
        new MqttBridge.Account(broker.url, clientId, null, null),
        "peerwatt");
  }

  private void define(String market, String participants) {
    served.define(
        market,
        "slot: 1h, clock: feed, start: '" + START + "', participants: [" + participants + "]");
  }

  private void instruct(String member, Instant start, Instant expires) {
    InstructionRecord instruction =
        InstructionRecord.newBuilder()
            .setMarket("out")
            .setParticipant(member)
            .setStart(start)
            .setExpires(expires)
            .setGridWh(-100)
            .setMinChargeWh(-200)
            .setMaxChargeWh(0)
            .build();
    publisher.await(publisher.send(Topics.INSTRUCTIONS, "out", instruction));
  }

  private List<String> refusals(String market) {
    return Served.read(served.cluster, Topics.REJECTED, market).stream()
        .filter(rejected -> rejected.getTopic().startsWith("mqtt:"))
        .map(RejectedRecord::getReason)
        .toList();
  }

  private static MqttMessage reading(String market, String member) {
    return new MqttMessage("peerwatt/" + market + "/" + member + "/readings", READING);
  }
}

package org.peerwatt.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.testing.Outside;

/** The examples under {@code examples/clients}, and other clients that are not ours. */
@Tag("slow")
class OutsideClientsTest {
  private static final Instant START = Instant.parse("2025-06-02T00:00:00Z");
  private static final Path CLIENTS = Child.ROOT.resolve("examples/clients");

  private final Served served = Served.shared();

  @Test
  void python() {
    Path python = Path.of("/usr/bin/python3");
    Outside.require(
        Files.isExecutable(python)
            && new Child(python, "-c", "import avro, confluent_kafka, requests").exitCode() == 0,
        "needs Debian's python3-confluent-kafka and python3-avro");
    trade(
        "python",
        (program, arguments) ->
            new Child(python, CLIENTS.resolve("python/" + program + ".py"), arguments));
  }

  @Test
  void node() {
    Outside.require(
        Files.exists(CLIENTS.resolve("node/node_modules")),
        "needs 'npm install' in examples/clients/node");
    trade(
        "node",
        (program, arguments) ->
            new Child(Outside.tool("node"), CLIENTS.resolve("node/" + program + ".js"), arguments));
  }

  @Test
  void java() {
    trade(
        "java",
        (program, arguments) ->
            Child.java(
                CLIENTS
                    .resolve(
                        program.equals("publish") ? "java/Publish.java" : "java/Subscribe.java")
                    .toString(),
                arguments));
  }

  @Test
  void kcat(@TempDir Path folder) throws IOException {
    Path kcat = Outside.tool("kcat");
    define("kcat");
    for (ReadingRecord reading :
        List.of(
            Served.reading("kcat", "a", START, 700, 0),
            Served.reading("kcat", "b", START, 0, 900))) {
      Path file =
          Files.write(
              folder.resolve("value"), served.cluster.wire().write(Topics.READINGS, reading));
      new Child(
              kcat,
              "-P",
              "-b",
              served.broker,
              "-t",
              "meter-readings",
              "-k",
              reading.getParticipant(),
              file)
          .succeed();
    }
    served.awaitRecords(Topics.PRICES, "kcat", 1);

    // Debian builds kcat without Avro, so it copies the bytes out for the serde to read.
    Path value = folder.resolve("price");
    TopicPartition partition = served.cluster.partitionOf(Topics.PRICES, "kcat");
    String offset =
        new Child(kcat, "-C", "-e", "-q", "-b", served.broker, "-t", "prices", "-f", "%k=%o\\n")
            .succeed()
            .lines()
            .filter(line -> line.startsWith("kcat="))
            .findFirst()
            .orElseThrow()
            .substring(5);
    new Child(
            "sh",
            "-c",
            "exec \"$@\" >\"$0\"",
            value,
            kcat,
            "-C",
            "-q",
            "-b",
            served.broker,
            "-t",
            "prices",
            "-p",
            partition.partition(),
            "-o",
            offset,
            "-c",
            1,
            "-f",
            "%s")
        .succeed();
    assertThat(served.cluster.wire().read(Topics.PRICES, Files.readAllBytes(value)).getVolumeWh())
        .isEqualTo(700);
  }

  @Test
  void mqttKeepsMessagesWhileTheBridgeIsAway() {
    Path mosquitto = Outside.tool("mosquitto");
    int port = Ports.free();
    define("mqtt");
    try (Child server =
        new Child(
            mosquitto,
            "-c",
            served.write(
                "mosquitto.conf", "listener " + port + " 127.0.0.1\nallow_anonymous true\n"))) {
      server.awaitOutput("running");
      Supplier<Child> bridge =
          () ->
              Child.peerwatt("mqtt", "--url", "tcp://127.0.0.1:" + port, served.flags())
                  .awaitOutput("Carrying");
      BiConsumer<String, String> publish =
          (member, json) ->
              new Child(
                      Outside.tool("mosquitto_pub"),
                      "-h",
                      "127.0.0.1",
                      "-p",
                      port,
                      "-q",
                      1,
                      "-t",
                      "peerwatt/mqtt/" + member + "/readings",
                      "-m",
                      json)
                  .succeed();
      try (Child first = bridge.get()) {
        publish.accept("a", "not JSON");
        publish.accept(
            "a", "{\"start\": \"" + START + "\", \"load_wh\": 700, \"generation_wh\": 0}");
        first.kill();
      }
      publish.accept("b", "{\"start\": \"" + START + "\", \"load_wh\": 0, \"generation_wh\": 900}");
      try (Child second = bridge.get()) {
        assertThat(served.awaitRecords(Topics.PRICES, "mqtt", 1).get(0).getVolumeWh())
            .as(second::output)
            .isEqualTo(700);
      }
    }
    assertThat(served.awaitRecords(Topics.REJECTED, "mqtt", 1).get(0).getReason())
        .contains("not JSON");
  }

  @Test
  void mqttRefusesABrokerThatWouldLoseMessages() {
    int port = Ports.free();
    Path settings =
        served.write(
            "lossy.conf", "listener " + port + " 127.0.0.1\nallow_anonymous true\nmax_qos 0\n");
    try (Child server =
            new Child(Outside.tool("mosquitto"), "-c", settings).awaitOutput("running");
        Child bridge = Child.peerwatt("mqtt", "--url", "tcp://127.0.0.1:" + port, served.flags())) {
      assertThat(bridge.exitCode()).as(server::output).isEqualTo(1);
      assertThat(bridge.output()).contains("does not grant peerwatt/# at QoS 1");
    }
  }

  private void trade(String market, BiFunction<String, List<Object>, Child> client) {
    define(market);
    List<Object> where = List.of(served.broker, served.registry, market);
    try (Child subscriber = client.apply("subscribe", where)) {
      client.apply("publish", List.of(where, "a", START.getEpochSecond(), 700, 0)).succeed();
      client.apply("publish", List.of(where, "b", START.getEpochSecond(), 0, 900)).succeed();
      subscriber.awaitOutput("700 Wh at 200000");
    }
  }

  private void define(String market) {
    served.define(
        market, "slot: 1h, clock: feed, start: '" + START + "', participants: [{id: a}, {id: b}]");
  }
}

package org.peerwatt.cli.hosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.cli.embedded.Broker;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.cli.embedded.Registry;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Provisioning;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.testing.Outside;

/** Runs markets on Kafka 3.9, whose jars Maven fetches by {@code cli/src/test/oldest-broker}. */
@Tag("faults")
class OldestBrokerTest {
  private final int brokerPort = Ports.free();
  private final int registryPort = Ports.free();
  private final String broker = Ports.LOOPBACK + ":" + brokerPort;
  private final String registry = "http://" + Ports.LOOPBACK + ":" + registryPort;

  @TempDir Path folder;

  @Test
  void marketsSettleSurviveAKillAndAudit() throws IOException {
    Path market =
        Files.writeString(
            folder.resolve("live.yaml"), Served.market("m", "slot: 1s, participants: [{id: a}]"));
    List<String> flags = List.of("--bootstrap-server", broker, "--schema-registry-url", registry);
    List<Object> serve = List.of("serve", "--port", Ports.free(), "--partitions", 2, flags);
    try (Resources resources = new Resources()) {
      resources.add(startBroker());
      Cluster cluster = resources.add(new Cluster(broker, registry));
      await()
          .atMost(Child.PATIENCE)
          .ignoreExceptions()
          .until(() -> Provisioning.replicas(cluster) == 1);
      resources.add(new Registry(cluster, registryPort));
      Child first =
          resources.add(
              Child.peerwatt(serve, "--data-dir", folder.resolve("1"), "--market", market));
      first.awaitOutput("Ready.");
      Cli.ok(Cli.dayAheadReplay(folder), flags);
      // Nobody reports, so only a gate can have closed this slot.
      Instant slot = statement(cluster, 0).getStart();
      first.kill();

      Child second = resources.add(Child.peerwatt(serve, "--data-dir", folder.resolve("2")));
      Publisher publisher = resources.add(new Publisher(cluster));
      publisher.await(
          publisher.send(Topics.READINGS, "m", Served.reading("m", "a", slot, 1000, 0)));

      assertThat(statement(cluster, 1).getCostMicros()).isEqualTo(300_000);
      assertThat(Markets.all(cluster).keySet())
          .hasSize(2)
          .allSatisfy(id -> Cli.ok("audit", id, flags));
      assertThat(first.output() + second.output()).doesNotContain("WARN", "ERROR");
    }
  }

  private static StatementRecord statement(Cluster cluster, int revision) {
    return await()
        .atMost(Child.PATIENCE)
        .pollInterval(Duration.ofSeconds(1))
        .until(
            () ->
                Served.read(cluster, Topics.STATEMENTS, "m").stream()
                    .filter(statement -> statement.getRevision() == revision)
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  private Child startBroker() throws IOException {
    Path jars = folder.resolve("jars");
    new Child(
            Outside.tool("mvn"),
            "--batch-mode",
            "--file",
            Child.ROOT.resolve("cli/src/test/oldest-broker/pom.xml"),
            "dependency:copy-dependencies",
            "-DoutputDirectory=" + jars)
        .succeed();
    Map<String, String> settings = Broker.settings(folder.resolve("broker"), brokerPort, false);
    Path file =
        Files.write(
            folder.resolve("server.properties"),
            settings.entrySet().stream().map(Object::toString).toList());
    List<Object> java =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx500m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            jars + "/*");
    new Child(java, "kafka.tools.StorageTool", "format", "-t", Uuid.randomUuid(), "-c", file)
        .succeed();
    return new Child(java, "kafka.Kafka", file);
  }
}

package org.peerwatt.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.mqtt.Mosquitto;
import org.peerwatt.producers.gateway.Gateway;
import org.peerwatt.producers.gateway.GatewayFile;

/** A gateway in the tests' own process, with a Victron on Mosquitto. */
class GatewayTest {
  private static final long EXPORT_W = -72_000;
  private static final int LONG = 3600;

  private final List<String> lines = new CopyOnWriteArrayList<>();
  @TempDir Path folder;
  private Mosquitto broker;
  private SimulatedVictron site;
  private StandInPlatform platform;

  @BeforeEach
  void start() throws IOException {
    broker = new Mosquitto(folder);
    site = new SimulatedVictron(broker);
    platform = new StandInPlatform();
  }

  @AfterEach
  void stop() {
    if (broker != null) {
      platform.close();
      site.close();
      broker.close();
    }
  }

  /** The gateway runs on and the platform still lists the instruction: only its expiry ends it. */
  @Test
  void anInverterIsNotLeftExportingAfterTheWindowCloses() throws Exception {
    try (Gateway gateway = gateway("1h", false)) {
      until(() -> said("Measuring") && said("Connected"));
      Instant expires = platform.instruct(EXPORT_W, 3);
      until(() -> site.gridW() == EXPORT_W);

      until(site::released);

      assertThat(Instant.now()).isAfter(expires);
      until(() -> readUpTo(expires.plusSeconds(1)));
      assertThat(site.commands).containsExactly("null", "" + EXPORT_W, "null");
      assertThat(site.gridW()).isZero();
      assertThat(platform.readings).anyMatch(reading -> reading.get("export_wh").asInt() == 20);
    }
  }

  @Test
  void anExportEndsWithTheDevicesSayTheListOrTheGateway() throws Exception {
    try (Gateway gateway = gateway("1h", false)) {
      export();
      site.dynamicEss = 1;
      until(() -> site.released() && said("Dynamic ESS is on"));
      site.dynamicEss = 0;
      export();
      platform.instructions = platform.instructions.replace("Anna", "Bert");
      until(() -> site.released() && said("another member"));
      export();
    }
    until(site::released);
  }

  @Test
  void aDryRunWritesNothingAndSendsNothing() throws Exception {
    site.override = 5L;
    platform.instruct(EXPORT_W, LONG);

    try (Gateway gateway = gateway("1h", true)) {
      until(() -> said("Would write {\"value\": -72000} to W/gx1/") && said("Would send {"));
    }

    assertThat(site.commands).isEmpty();
    assertThat(platform.readings).isEmpty();
  }

  @Test
  void aRefusedReadingIsKeptAsideAndHoldsUpNoOther() throws Exception {
    Path waiting = Files.createDirectories(folder.resolve("data/waiting"));
    Files.writeString(waiting.resolve("1.json"), "{\"import_wh\": 1}");
    Files.writeString(waiting.resolve("2.json"), "{\"unheard_of_wh\": 2}");
    Files.writeString(waiting.resolve("3.json"), "{\"import_");
    Files.writeString(waiting.resolve("4.json"), "{\"import_wh\": 4}");
    platform.failure = 400;

    try (Gateway gateway = gateway("1h", false)) {
      until(() -> said("Readings: The platform at " + platform.url() + " answers 400"));
      platform.failure = 0;
      until(() -> platform.readings.size() > 1);
    }

    assertThat(platform.readings.stream().map(reading -> reading.get("import_wh").asInt()))
        .startsWith(1, 4);
    assertThat(folder.resolve("data/refused").toFile().list())
        .containsExactlyInAnyOrder("2.json", "3.json");
  }

  @Test
  @Tag("faults")
  void anExportEndsThoughThePlatformTheBrokerOrTheReleaseIsLost() throws Exception {
    try (Gateway gateway = gateway("2s", false)) {
      export();
      platform.failure = 503;
      until(site::released);

      platform.failure = 0;
      export();
      broker.kill();
      until(() -> said("is lost"));
      platform.instructions = "[]";
      assertThat(site.gridW()).as("with no broker to send the will").isEqualTo(EXPORT_W);
      site.releasesToMiss.set(1);
      broker.start();
      until(site::released);
      assertThat(site.releasesToMiss.get()).isNegative();
    }
  }

  private void export() {
    platform.instruct(EXPORT_W, LONG);
    until(() -> site.gridW() == EXPORT_W);
  }

  private boolean readUpTo(Instant time) {
    return platform.readings.stream()
        .anyMatch(reading -> Instant.parse(reading.get("end").asText()).isAfter(time));
  }

  private boolean said(String text) {
    return lines.stream().anyMatch(line -> line.contains(text));
  }

  private void until(Callable<Boolean> condition) {
    await().atMost(Child.PATIENCE).alias(lines.toString()).until(condition);
  }

  private Gateway gateway(String releaseAfter, boolean dryRun) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("gateway.yaml"),
            "{market: m, participant: '%s', platform: {url: '%s', release_after: %s}, device: %s, battery: %s}"
                .formatted(
                    StandInPlatform.MEMBER,
                    platform.url(),
                    releaseAfter,
                    site.keys(),
                    SimulatedSite.BATTERY));
    return new Gateway(
        GatewayFile.read(file, dryRun), dryRun ? null : folder.resolve("data"), lines::add);
  }
}

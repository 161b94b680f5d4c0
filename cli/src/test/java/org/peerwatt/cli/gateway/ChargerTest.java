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
import org.peerwatt.producers.mqtt.MqttMessage;

/** A gateway with a loadpoint on Mosquitto, which its member has on solar power at up to 16 A. */
class ChargerTest {
  private static final int HOUR = 3600;

  private final List<String> lines = new CopyOnWriteArrayList<>();
  @TempDir Path folder;
  private Mosquitto broker;
  private SimulatedLoadpoint car;
  private StandInPlatform platform;
  private String platformUrl;
  private String member = StandInPlatform.MEMBER;

  @BeforeEach
  void start() throws IOException {
    broker = new Mosquitto(folder);
    car = new SimulatedLoadpoint(broker, "pv", "16");
    platform = new StandInPlatform();
    platformUrl = platform.url();
  }

  @AfterEach
  void stop() {
    if (broker != null) {
      platform.close();
      car.close();
      broker.close();
    }
  }

  @Test
  void aSmallEnergyRunsAtSixAmpsAndStopsAndTheMembersSettingsComeBack() throws Exception {
    try (Gateway gateway = gateway(false)) {
      until(() -> said("there is no instruction"));
      assertThat(car.commands).isEmpty();
      platform.charge(2, HOUR);
      until(() -> car.commands.contains("now") && car.settings().equals("off 6"));

      Instant expires = platform.charge(0, 1);
      until(car::released);
      assertThat(Instant.now()).isAfter(expires);

      platform.charge(22_000, HOUR);
      until(() -> car.settings().equals("now 13"));
    }
    until(car::released);
  }

  @Test
  void aDryRunOverMqttWritesNothing() throws Exception {
    platform.charge(6900, HOUR);
    member = "a";
    platformUrl = broker.url;
    broker.publish(
        new MqttMessage(
            "peerwatt/m/slots", "{\"slot_seconds\": 3600, \"timezone\": \"UTC\"}", true),
        new MqttMessage(
            "peerwatt/m/a/charger-instructions",
            platform.chargerInstructions.replace(StandInPlatform.MEMBER, member),
            true));

    try (Gateway gateway = gateway(true)) {
      until(
          () ->
              said("Would write now to evcc/loadpoints/1/mode/set")
                  && said("Would write 10 to evcc/loadpoints/1/maxCurrent/set"));
    }

    assertThat(car.commands).isEmpty();
  }

  @Test
  @Tag("faults")
  void aCarThatWasOffChargesWhenThePlatformIsLostAndIsThenLeftAlone() throws Exception {
    car.mode = "off";
    platform.charge(0, HOUR);
    try (Gateway gateway = gateway(false)) {
      until(() -> car.settings().equals("off 6"));
      lines.clear();
      platform.failure = 503;
      until(() -> car.settings().equals("now 16") && said("Left to evcc"));
      car.mode = "minpv";
    }
    assertThat(car.settings()).isEqualTo("minpv 16");
  }

  @Test
  @Tag("faults")
  void aPausedCarIsHandedBackAfterACrashAndAfterAPowerCut() throws Exception {
    platform.charge(0, HOUR);
    try (Child gateway = Child.peerwatt("gateway", file(), "--data-dir", folder.resolve("data"))) {
      until(() -> car.settings().equals("off 6"));
      gateway.kill();
      until(car::released);
    }

    // In a power cut the broker sends no will, and evcc starts with what it was last told.
    car.close();
    broker.kill();
    broker.start();
    car = new SimulatedLoadpoint(broker, "off", "6");
    platform.chargerInstructions = "[]";
    try (Gateway gateway = gateway(false)) {
      until(() -> car.released() && !Files.exists(folder.resolve("data/charger-1")));
    }
  }

  private boolean said(String text) {
    return lines.stream().anyMatch(line -> line.contains(text));
  }

  private void until(Callable<Boolean> condition) {
    await().atMost(Child.PATIENCE).alias(lines.toString()).until(condition);
  }

  private Path file() throws IOException {
    return Files.writeString(
        folder.resolve("gateway.yaml"),
        """
        {market: m, participant: '%s', platform: {url: '%s', release_after: 5s}, device: %s,
         chargers: [{loadpoint: 1, max_amps: 13}, {loadpoint: 2, session_prefix: van}]}"""
            .formatted(member, platformUrl, car.keys()));
  }

  private Gateway gateway(boolean dryRun) throws IOException {
    return new Gateway(
        GatewayFile.read(file(), dryRun), dryRun ? null : folder.resolve("data"), lines::add);
  }
}

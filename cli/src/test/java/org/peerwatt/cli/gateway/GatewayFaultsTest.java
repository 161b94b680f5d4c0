package org.peerwatt.cli.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.cli.mqtt.Mosquitto;
import org.peerwatt.schemas.topics.Topics;

/** {@code serve}, the bridge and two gateways as processes: evcc over HTTP, Victron over MQTT. */
@Tag("faults")
class GatewayFaultsTest {
  /** The market in which the member's token stands for {@code a}. */
  private static final String MARKET = "http";

  private static final Duration SLOT = Duration.ofSeconds(2);

  @TempDir Path folder;

  @Test
  void batteriesAreReleasedAndNoReadingIsLostWhenThePlatformAndTheGatewaysAreKilled() {
    try (Mosquitto broker = new Mosquitto(folder);
        Served served = new Served(folder);
        Home a = new Home("a", new SimulatedEvcc(broker));
        Home b = new Home("b", new SimulatedVictron(broker))) {
      Child platform = served.start();
      defineCheapNowAndDearSoon(served);
      served.write("token.txt", Served.MEMBER + "\n");
      a.write(served, "{url: 'http://127.0.0.1:" + served.port + "', token_file: token.txt}");
      b.write(served, "{url: '" + broker.url + "'}");
      try (Child bridge = Child.peerwatt("mqtt", "--url", broker.url, served.flags())) {
        a.start();
        b.start();
        until(() -> a.charging() && b.charging());

        platform.kill();
        Instant lastExpiry = Instant.now().plus(SLOT.multipliedBy(2));
        a.awaitMeasured(lastExpiry);
        until(() -> a.site.released() && b.site.released());
        Instant outage = Instant.now().plus(SLOT);
        a.awaitMeasured(outage.plus(SLOT.multipliedBy(2)));
        a.killWhen(a.site::released);
        assertThat(folder.resolve("a-data/waiting")).isNotEmptyDirectory();
        assertThat(List.of(a.site, b.site)).allMatch(SimulatedSite::released);

        a.start();
        served.start();
        until(() -> a.charging() && b.charging());
        b.killWhen(b::charging);
        until(b.site::released);
        b.start();
        until(() -> a.charging() && b.charging());
        a.stop();
        b.stop();

        for (Home home : List.of(a, b)) {
          until(home.site::released);
          List<ReadingRecord> readings = home.awaitEverySecond(served);
          assertThat(readings.stream().filter(each -> each.getStart().isAfter(outage)).findFirst())
              .get()
              .as(bridge::output)
              .extracting(ReadingRecord::getImportWh, ReadingRecord::getDischargeWh)
              .containsExactly(0L, 20L);
          until(() -> billedAsMeasured(served, readings));
        }
      }
      assertThat(Served.read(served.cluster, Topics.REJECTED, MARKET)).isEmpty();
      Cli.ok("audit", MARKET, served.flags());
    }
  }

  /** Every instruction is then to charge from the grid. */
  private static void defineCheapNowAndDearSoon(Served served) {
    LocalTime now = LocalTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.MINUTES);
    Path file =
        served.write(
            "market.yaml",
            """
            {market: %s, timezone: UTC, slot: 2s, lead: 1s, currency: EUR, basis: controlled,
             tariff: {import: [{price: 0.02}, {price: 0.9, from: '%s', to: '%s'}], export: 0.01},
             mechanism: uniform-price, participants: [{id: a}, {id: b}],
             defaults: {strategy: {name: lyapunov-storage, horizon: 20m}, battery: %s}}"""
                .formatted(
                    MARKET, now.plusMinutes(15), now.plusMinutes(30), SimulatedSite.BATTERY));
    Cli.ok("define", file, served.flags());
  }

  /** Whether each whole slot's latest statement stands on its reading, and not on an estimate. */
  private static boolean billedAsMeasured(Served served, List<ReadingRecord> readings) {
    Map<Instant, StatementRecord> latest = new HashMap<>();
    Served.read(served.cluster, Topics.STATEMENTS, MARKET).stream()
        .filter(each -> each.getParticipant().equals(readings.get(0).getParticipant()))
        .forEach(each -> latest.put(each.getStart(), each));
    return readings.stream()
        .filter(each -> each.getStart().plus(SLOT).equals(each.getEnd()))
        .map(each -> latest.get(each.getStart()))
        .allMatch(each -> each != null && each.getQuality().name().equals("MEASURED"));
  }

  private static void until(Callable<Boolean> condition) {
    await().atMost(Child.PATIENCE).until(condition);
  }

  /** A site and its gateway, with the times in which that is known to have been measuring. */
  private final class Home implements AutoCloseable {
    private final String id;
    private final SimulatedSite site;
    private final List<Instant> measured = new ArrayList<>();
    private Child gateway;
    private Instant since;

    Home(String id, SimulatedSite site) {
      this.id = id;
      this.site = site;
    }

    void write(Served served, String platform) {
      served.write(
          id + ".yaml",
          "{market: %s, participant: %s, platform: %s, device: %s, battery: %s}"
              .formatted(MARKET, id, platform, site.keys(), SimulatedSite.BATTERY));
    }

    void start() {
      gateway = Child.peerwatt("gateway", folder.resolve(id + ".yaml")).awaitOutput("Measuring");
      since = Instant.now().plusSeconds(2).truncatedTo(ChronoUnit.SECONDS);
    }

    boolean charging() {
      return site.batteryW() > 0;
    }

    void awaitMeasured(Instant time) {
      Path latest = folder.resolve(id + "-data/latest.json");
      until(
          () ->
              Files.size(latest) > 0
                  && !Instant.parse(Cli.json(Files.readString(latest)).get("end").asText())
                      .isBefore(time));
    }

    /** In mid-slot, so that a reading is under way. */
    void killWhen(Callable<Boolean> state) {
      long second = Instant.now().getEpochSecond();
      endAt(Instant.ofEpochSecond(second % 2 == 0 ? second + 1 : second + 2));
      until(state);
      gateway.kill();
    }

    void stop() {
      endAt(Instant.now().truncatedTo(ChronoUnit.SECONDS));
      gateway.signal("TERM");
      gateway.exitCode();
    }

    /** Waits until the platform has each measured second, in one reading only. */
    List<ReadingRecord> awaitEverySecond(Served served) {
      assertThat(measured).hasSizeGreaterThan(10);
      return await()
          .atMost(Child.PATIENCE)
          .pollInterval(Duration.ofMillis(500))
          .until(
              () ->
                  Served.read(served.cluster, Topics.READINGS, MARKET).stream()
                      .filter(each -> each.getParticipant().equals(id))
                      .distinct()
                      .sorted(Comparator.comparing(ReadingRecord::getStart))
                      .toList(),
              readings -> measured.stream().allMatch(second -> holding(readings, second) == 1));
    }

    @Override
    public void close() {
      if (gateway != null) {
        gateway.close();
      }
      site.close();
    }

    private void endAt(Instant end) {
      awaitMeasured(end);
      for (Instant second = since; second.isBefore(end); second = second.plusSeconds(1)) {
        measured.add(second);
      }
    }

    private static long holding(List<ReadingRecord> readings, Instant second) {
      return readings.stream()
          .filter(each -> !each.getStart().isAfter(second) && each.getEnd().isAfter(second))
          .count();
    }
  }
}

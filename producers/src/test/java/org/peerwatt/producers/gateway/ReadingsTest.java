package org.peerwatt.producers.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.peerwatt.producers.gateway.devices.Sample;
import org.peerwatt.producers.gateway.readings.Meter;
import org.peerwatt.producers.gateway.readings.Outbox;
import org.peerwatt.producers.gateway.readings.Reading;
import org.peerwatt.producers.gateway.readings.SlotGrid;

class ReadingsTest {
  /** Its hours start at half past in UTC. */
  private static final SlotGrid HOURS =
      new SlotGrid(Duration.ofHours(1), ZoneId.of("Asia/Kolkata"));

  private static final Instant START = Instant.parse("2025-06-02T10:30:00Z");
  private static final Sample IMPORTING = new Sample(3600, null, null, null);

  private final Meter meter = new Meter(10_000, Instant.EPOCH);
  private final List<Reading> readings = new ArrayList<>();

  @Test
  void bothDirectionsAreKeptInEachOfTheMarketsSlots() {
    feed(-1, 899, new Sample(2000, 0.0, 1000.0, 50.0));
    feed(900, 3600, new Sample(-400, 800.0, -200.0, 42.5));

    assertThat(readings)
        .containsExactly(
            new Reading(
                START,
                START.plusSeconds(3600),
                Map.of(
                    "import_wh", 500L,
                    "export_wh", 300L,
                    "generation_wh", 600L,
                    "charge_wh", 250L,
                    "discharge_wh", 150L,
                    "stored_wh", 4250L)));
  }

  @Test
  void roundingLosesNothingOverManySlots() {
    feed(-1, 10 * 3600, new Sample(0.4, null, null, null));

    assertThat(readings).hasSize(10);
    assertThat(readings.stream().mapToLong(each -> each.wh().get("import_wh")).sum()).isEqualTo(4);
  }

  @Test
  void aDropOutOrAPauseIsInNoReading() {
    feed(-1, 99, IMPORTING);
    feed(100, 198, null);
    feed(199, 300, IMPORTING);
    feed(999, 3600, IMPORTING);

    assertThat(readings).containsExactly(reading(0, 100), reading(200, 300), reading(1000, 3600));
  }

  @Test
  void aClockThatIsSetBackCountsNoSecondTwice() {
    feed(-1, 600, IMPORTING);
    feed(300, 900, IMPORTING);
    feed(895, 3600, IMPORTING);

    assertThat(readings).containsExactly(reading(0, 600), reading(600, 3600));
  }

  @Test
  void aBatteryThatWasUnknownForAWhileIsLeftOut() {
    feed(-1, 99, new Sample(3600, null, 3600.0, 50.0));
    feed(100, 3600, IMPORTING);

    assertThat(readings).containsExactly(reading(0, 3600));
  }

  @Test
  void theReadingUnderWayAndTheSlotsOutliveACrash(@TempDir Path folder) throws IOException {
    try (Outbox outbox = Outbox.at(folder)) {
      Recorder recorder = new Recorder(0, outbox, new Notices(line -> {}));
      for (int second = -11; second <= 70; second++) {
        recorder.record(START.plusSeconds(second), IMPORTING, Optional.of(HOURS));
      }
      assertThatThrownBy(() -> Outbox.at(folder)).hasMessageContaining("another gateway");
    }

    try (Outbox outbox = Outbox.at(folder)) {
      List<String> names = outbox.oldest(9);
      assertThat(names).hasSize(2);
      assertThat(outbox.read(names.get(0)).orElseThrow().get("import_wh").asLong()).isEqualTo(10);
      assertThat(outbox.read(names.get(1)).orElseThrow().get("import_wh").asLong()).isEqualTo(70);
      assertThat(outbox.grid()).contains(HOURS);
      outbox.delivered(names.get(0));
      outbox.delivered(names.get(1));
    }
    try (Outbox outbox = Outbox.at(folder)) {
      assertThat(outbox.oldest(9)).isEmpty();
      assertThat(outbox.counted()).isEqualTo(START.plusSeconds(70));
    }
  }

  @Test
  void filesThatAPowerCutSpoiltDoNotStopAStart(@TempDir Path folder) throws IOException {
    Files.write(folder.resolve("latest.json"), new byte[512]);
    Files.writeString(folder.resolve("slots.json"), "{\"slot_sec");

    try (Outbox outbox = Outbox.at(folder)) {
      assertThat(outbox.oldest(9)).isEmpty();
      assertThat(outbox.grid()).isEmpty();
    }
  }

  private void feed(int from, int to, Sample sample) {
    for (int second = from; second <= to; second++) {
      readings.addAll(meter.advance(START.plusSeconds(second), sample, HOURS));
    }
  }

  /** At one watt-hour a second. */
  private static Reading reading(long from, long to) {
    return new Reading(
        START.plusSeconds(from),
        START.plusSeconds(to),
        Map.of("import_wh", to - from, "export_wh", 0L));
  }
}

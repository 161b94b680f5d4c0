package org.peerwatt.cli.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.MatchesRecord;
import org.peerwatt.avro.MeterTroubleRecord;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.avro.RegisterRecord;
import org.peerwatt.avro.RejectedRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.topics.Topics;

class LiveMarketTest {
  private static final Instant PAST = Instant.parse("2025-06-02T00:00:00Z");

  private final Served served = Served.shared();
  private final Publisher publisher = new Publisher(served.cluster);

  @AfterEach
  void close() {
    publisher.close();
  }

  @Test
  void everySlotClosesThoughMetersAreSilentLateRepeatingOrAYearAhead() {
    Instant first = Instant.now().truncatedTo(ChronoUnit.SECONDS).plusSeconds(3);
    served.define(
        "live",
        "slot: 1s, grace: 2s, start: '"
            + first
            + "', participants: [{id: sun}, {id: repeats}, {id: late}, {id: silent}, {id: ahead}]");
    int slots = 5;
    for (int i = 0; i < slots; i++) {
      Instant start = first.plusSeconds(i);
      Served.sleepUntil(start.plusMillis(500));
      send("live", "sun", start, 0, 30);
      send("live", "repeats", start, 10 + i, 0);
      send("live", "repeats", start, 10 + i, 0);
      send("live", "ahead", start.plus(Duration.ofDays(365)), 7, 0);
    }
    served.awaitRecords(Topics.SLOT_TOTALS, "live", slots);
    List<MatchesRecord> trades = Served.read(served.cluster, Topics.MATCHES, "live");
    for (int i = 0; i < slots; i++) {
      send("live", "late", first.plusSeconds(i), 20, 0);
    }

    // 60 Wh trade at 0.20. The rest of the 150 Wh is exported at 0.10, and the late 100 Wh cost
    // 0.30.
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(bills("live", first.plusSeconds(slots)))
                    .isEqualTo(
                        Map.of(
                            "sun",
                            -12_000L - 9000,
                            "repeats",
                            12_000L,
                            "late",
                            30_000L,
                            "silent",
                            0L,
                            "ahead",
                            0L)));
    assertThat(Served.read(served.cluster, Topics.MATCHES, "live"))
        .startsWith(trades.toArray(MatchesRecord[]::new));
    assertThat(Served.read(served.cluster, Topics.STATEMENTS, "live"))
        .filteredOn(each -> each.getParticipant().equals("silent"))
        .isNotEmpty()
        .allMatch(each -> !each.getQuality().name().equals("MEASURED"));
    assertThat(Served.read(served.cluster, Topics.REJECTED, "live")).hasSize(slots);
    assertThat(Cli.ok("audit", "live", served.flags())).startsWith("Passed");
  }

  @Test
  void fineReadingsAreSummedAndRegistersDifferencedAcrossAReset() {
    served.define(
        "fine",
        "slot: 1h, clock: feed, start: '"
            + PAST
            + "', participants: [{id: quarters}, {id: register}]");
    long[] counts = {5000, 5700, 200};
    for (int hour = 0; hour < counts.length; hour++) {
      publisher.await(
          publisher.send(
              Topics.REGISTERS,
              "fine",
              new RegisterRecord("fine", "register", hours(hour), counts[hour], 0L, null)));
    }
    for (int quarter = 0; quarter < 8; quarter++) {
      ReadingRecord reading =
          Served.reading("fine", "quarters", PAST.plusSeconds(900L * quarter), 100 + quarter, 0);
      reading.setEnd(reading.getStart().plusSeconds(900));
      publisher.await(publisher.send(Topics.READINGS, "fine", reading));
    }

    assertThat(served.awaitRecords(Topics.STATEMENTS, "fine", 4))
        .extracting(each -> each.getFlows().getLoadWh())
        .containsExactly(406L, 700L, 422L, 200L);
  }

  @Test
  void faultyMetersAreBilledWhatTheyMeasuredAndPassTheAudit() {
    served.define(
        "faulty",
        "slot: 15m, clock: feed, netting: none, start: '"
            + PAST
            + "', participants: [{id: zero}, {id: swap}, {id: total}, {id: both}]");
    for (int slot = 0; slot <= 12; slot++) {
      String at = PAST.plusSeconds(900L * slot).toString();
      long count = 13_423_700 + 100 * slot;
      String register = "{\"participant\": \"%s\", \"at\": \"%s\", \"import_wh\": %d}";
      post(
          "registers",
          register.formatted("zero", at, slot == 5 ? 0 : count),
          register.formatted("swap", at, slot < 5 ? count : count - 4_423_700));
      String reading =
          "{\"participant\": \"%s\", \"start\": \"%s\", \"import_wh\": %d, \"export_wh\": %d}";
      post(
          "readings",
          reading.formatted("total", at, slot == 11 ? count : 100, 0),
          reading.formatted("both", at, 1000, 1000));
    }

    served.awaitRecords(Topics.SLOT_TOTALS, "faulty", 12);
    assertThat(bills("faulty", hours(3)))
        .isEqualTo(
            Map.of("zero", 360_000L, "swap", 360_000L, "total", 360_000L, "both", 2_400_000L));
    assertThat(Served.read(served.cluster, Topics.REJECTED, "faulty"))
        .extracting(RejectedRecord::getCause)
        .containsExactly("held-back", "held-back", "held-back");
    assertThat(Markets.status(served.cluster, "faulty").getTroubledMeters())
        .containsExactly(new MeterTroubleRecord("total", "held-back", PAST.plusSeconds(900 * 11)));
    assertThat(Cli.ok("audit", "faulty", served.flags())).startsWith("Passed");
  }

  private void post(String kind, String... items) {
    assertThat(
            served
                .http("/api/markets/faulty/" + kind, Served.OPERATOR, List.of(items).toString())
                .statusCode())
        .isEqualTo(202);
  }

  @Test
  void aMemberJoinsAtAStatedSlotAndTheOthersKeepTheirBatteries() {
    String keys =
        "slot: 1h, clock: feed, start: '"
            + PAST
            + "', participants: [{id: a, battery: {capacity_kwh: 5, power_kw: 5, charge_efficiency: 1}}";
    served.define("joining", keys + "]");
    send("joining", "a", hours(0), 0, 2000);
    served.awaitRecords(Topics.STATEMENTS, "joining", 1);
    served.define("joining", keys + ", {id: b, tariff: {import: 0.5}}]", "--from", hours(2));
    send("joining", "a", hours(1), 0, 0);
    send("joining", "a", hours(2), 0, 1000);
    send("joining", "b", hours(2), 1000, 0);

    assertThat(served.awaitRecords(Topics.STATEMENTS, "joining", 4))
        .extracting(
            StatementRecord::getParticipant,
            each -> each.getFlows().getStoredWh(),
            StatementRecord::getCostMicros)
        .containsExactly(
            tuple("a", 2000L, 0L),
            tuple("a", 2000L, 0L),
            tuple("a", 3000L, 0L),
            tuple("b", 0L, 500_000L));
  }

  @Test
  void badRecordsAreRejectedWithTheirBytesAndTheMarketGoesOn() {
    served.define("bad", "slot: 1h, clock: feed, start: '" + PAST + "', participants: [{id: a}]");
    byte[] sound =
        served.cluster.wire().write(Topics.READINGS, Served.reading("bad", "a", PAST, 1, 0));
    byte[] hugeLength = Arrays.copyOf(sound, 11);
    System.arraycopy(new byte[] {-2, -1, -1, -1, 7}, 0, hugeLength, 5, 5);
    List<byte[]> values =
        List.of(
            "not Avro".getBytes(UTF_8),
            new byte[] {0, 0, 9, 9, 9, 1},
            hugeLength,
            served
                .cluster
                .wire()
                .write(Topics.READINGS, Served.reading("no such market", "a", PAST, 1, 0)),
            served
                .cluster
                .wire()
                .write(Topics.READINGS, Served.reading("bad", "stranger", PAST, 1, 0)),
            served.cluster.wire().write(Topics.READINGS, Served.reading("bad", "a", PAST, -1, 0)));
    try (KafkaProducer<byte[], byte[]> raw =
        new KafkaProducer<>(
            served.cluster.kafkaSettings(), new ByteArraySerializer(), new ByteArraySerializer())) {
      values.forEach(value -> raw.send(new ProducerRecord<>("meter-readings", value)));
    }
    send("bad", "a", PAST, 1000, 0);

    assertThat(served.awaitRecords(Topics.STATEMENTS, "bad", 1).get(0).getCostMicros())
        .isEqualTo(300_000);
    await()
        .atMost(Child.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(Served.read(served.cluster, Topics.REJECTED, null))
                    .allMatch(each -> !each.getReason().isBlank())
                    .extracting(RejectedRecord::getValue)
                    .containsAll(values.stream().map(ByteBuffer::wrap).toList()));
  }

  private Map<String, Long> bills(String market, Instant until) {
    return Served.read(served.cluster, Topics.STATEMENTS, market).stream()
        .filter(each -> each.getStart().isBefore(until))
        .collect(
            Collectors.groupingBy(
                StatementRecord::getParticipant,
                Collectors.summingLong(StatementRecord::getCostChangeMicros)));
  }

  private void send(String market, String participant, Instant start, long load, long generation) {
    publisher.await(
        publisher.send(
            Topics.READINGS, market, Served.reading(market, participant, start, load, generation)));
  }

  private static Instant hours(int count) {
    return PAST.plusSeconds(3600L * count);
  }
}

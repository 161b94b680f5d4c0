package org.peerwatt.streams.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.FlowsRecord;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.MeterTroubleRecord;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.avro.ReadingQuality;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;

class MetricsTest {
  private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
  private final Meters meters = new Meters(registry);

  @Test
  void aMetersSeriesEndsWhenItRecoversOrChanges() {
    HealthMetrics health = new HealthMetrics(meters);
    health.status(status("other", trouble("a", "stuck", 1)));
    health.status(status("m", trouble("a", "silent", 2), trouble("b", "held-back", 3)));
    assertThat(troubled())
        .containsOnly("other a stuck 3600", "m a silent 7200", "m b held-back 10800");
    assertThat(gauge("troubled.meters", "market", "m", "condition", "silent")).isOne();

    health.status(status("m", trouble("b", "estimated", 4)));
    assertThat(troubled()).containsOnly("other a stuck 3600", "m b estimated 14400");
    assertThat(gauge("troubled.meters", "market", "m", "condition", "silent")).isZero();

    health.status(status("m", trouble("a", "silent", 5)));
    assertThat(troubled()).containsOnly("other a stuck 3600", "m a silent 18000");
  }

  @Test
  void eachStageHasItsOwnGaugesAndARevisionMovesNone() {
    ClearingMetrics clearings = new ClearingMetrics(meters);
    clearings.status(status("m"));
    clearings.price(price(9, "forward", 0, 200_000), start(9).minusSeconds(290));
    clearings.price(price(7, "closing", 0, 100_000), start(8).plusSeconds(4));
    clearings.price(price(2, "closing", 1, 50_000), start(9));
    clearings.price(price(2, "single", 1, 50_000), start(9));

    assertThat(gauge("price.per.kwh", "kind", "local")).isEqualTo(0.2);
    assertThat(gauge("price.per.kwh", "kind", "import")).isEqualTo(0.4);
    assertThat(gauge("price.per.kwh", "kind", "closing")).isEqualTo(0.1);
    assertThat(gauge("instruction.delay.seconds")).isEqualTo(-290);
    assertThat(gauge("slot.delay.seconds")).isEqualTo(4);
  }

  @Test
  void anInstructionIsHeldAgainstItsOwnSlotWhicheverComesFirst() {
    ParticipantMetrics participants = new ParticipantMetrics(meters, 1);
    participants.instruction(instruction(1, 500));
    participants.instruction(instruction(2, -900));
    participants.statement(statement(1, 0, 2000, ReadingQuality.MEASURED));
    // A target of 0.5 kWh in, with 3 kWh to spare, asks for 3.5; it took 2 and exported 1.
    assertThat(compared()).containsExactly(3.5, 2.0, 0.5, -1.0);

    participants.statement(statement(3, 0, 0, ReadingQuality.ESTIMATED));
    participants.instruction(instruction(3, 4000));
    participants.statement(statement(1, 1, 3000, ReadingQuality.MEASURED));
    assertThat(compared()).containsExactly(5.0, Double.NaN, 4.0, Double.NaN);
    assertThat(gauge("participant.grid.kwh")).isEqualTo(-3);
  }

  private List<Double> compared() {
    return List.of(
        gauge("participant.battery.kwh", "kind", "instructed"),
        gauge("participant.battery.kwh", "kind", "measured"),
        gauge("participant.connection.kwh", "kind", "instructed"),
        gauge("participant.connection.kwh", "kind", "measured"));
  }

  private List<String> troubled() {
    return registry.find("peerwatt.meter.trouble.since.seconds").gauges().stream()
        .map(
            gauge ->
                "%s %s %s %d"
                    .formatted(
                        gauge.getId().getTag("market"),
                        gauge.getId().getTag("participant"),
                        gauge.getId().getTag("condition"),
                        (long) gauge.value()))
        .toList();
  }

  private double gauge(String name, String... tags) {
    return registry.get("peerwatt." + name).tags(tags).gauge().value();
  }

  private static MeterTroubleRecord trouble(String id, String condition, int slot) {
    return new MeterTroubleRecord(id, condition, start(slot));
  }

  private static StatusRecord status(String market, MeterTroubleRecord... troubled) {
    StatusRecord status = new StatusRecord();
    status.setMarket(market);
    status.setClock("wall");
    status.setBasis("controlled");
    status.setTroubledMeters(List.of(troubled));
    status.setMeterConditions(
        troubled.length == 0 ? Map.of() : Map.of(troubled[0].getCondition(), 1));
    return status;
  }

  private static PriceRecord price(int slot, String stage, int revision, long local) {
    return new PriceRecord(
        "m",
        start(slot),
        start(slot + 1),
        local,
        local,
        1L,
        1L,
        1L,
        2 * local,
        0L,
        null,
        false,
        Map.of(),
        stage,
        revision);
  }

  private static InstructionRecord instruction(int slot, long gridWh) {
    return new InstructionRecord("m", "a", start(slot), start(slot + 1), gridWh, 0L, 5000L);
  }

  private static StatementRecord statement(
      int slot, int revision, long chargeWh, ReadingQuality quality) {
    StatementRecord statement = new StatementRecord();
    statement.setMarket("m");
    statement.setParticipant("a");
    statement.setStart(start(slot));
    statement.setRevision(revision);
    statement.setQuality(quality);
    statement.setFlows(
        new FlowsRecord(1000L, 4000L, 0L, chargeWh, 0L, chargeWh, 0L, 0L, 0L, 3000 - chargeWh));
    return statement;
  }

  private static Instant start(int slot) {
    return Instant.ofEpochSecond(3600L * slot);
  }
}

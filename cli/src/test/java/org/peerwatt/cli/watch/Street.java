package org.peerwatt.cli.watch;

import java.time.Instant;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.peerwatt.avro.FeedRecord;
import org.peerwatt.avro.ForecastRecord;
import org.peerwatt.avro.GateRecord;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.harness.Served;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.topics.Topics;

/**
 * A controlled market of two hours on the shared platform, played once.
 *
 * <p>At noon anna sells bert 2 kWh forward. She then has 1 kWh more than forecast and he needs 0.5
 * more, with 0.5 going both ways. Cleo takes the other 0.5, until a late reading says that she used
 * nothing. In the second hour her meter is silent, bert's sends a spike, and anna's battery ignores
 * its instruction.
 */
final class Street {
  static final String ID = "watched";
  static final String CLEO = "<img src=x onerror=alert(2)>";
  private static final Instant NOON = Instant.parse("2025-06-02T12:00:00Z");
  private static final Instant ONE = NOON.plusSeconds(3600);
  private static boolean played;

  private Street() {}

  static synchronized Served served() {
    Served served = Served.shared();
    if (played) {
      return served;
    }
    Cli.ok(
        "define",
        served.write(
            "street.yaml",
            """
            {market: %s, timezone: UTC, slot: 1h, clock: feed, start: '2025-06-02T12:00Z', currency: EUR,
             basis: controlled, corrections: reclear, netting: none, connection: {import_kw: 50, export_kw: 20},
             tariff: {import: 0.30, export: 0.10, standing_charge: 2.40},
             mechanism: {name: sharing, buy_price: 0.20, sell_price: 0.15},
             participants: [{id: bert}, {id: '%s'}, {id: anna, battery:
               {capacity_kwh: 9, power_kw: 1, min_kwh: 0, initial_kwh: 0, charge_efficiency: 1}}]}
            """
                .formatted(ID, CLEO)),
        served.flags());
    try (Publisher publisher = new Publisher(served.cluster)) {
      feed(
          publisher,
          new ForecastRecord(ID, "anna", NOON, 0L, 3000L, null),
          new ForecastRecord(ID, "bert", NOON, 2000L, 0L, null),
          new GateRecord(ID, NOON, false),
          reading("anna", NOON).setGenerationWh(4000).build(),
          reading("bert", NOON).setImportWh(3000L).setExportWh(500L).build(),
          reading(CLEO, NOON).setLoadWh(500).build(),
          new GateRecord(ID, ONE.plusSeconds(600), false),
          reading("anna", ONE).setGenerationWh(500).setChargeWh(0L).setDischargeWh(0L).build(),
          reading("bert", ONE).setImportWh(13_423_700L).setExportWh(0L).build(),
          new GateRecord(ID, ONE.plusSeconds(4200), false));
      served.awaitRecords(Topics.STATEMENTS, ID, 6);
      ReadingRecord spike = reading("anna", NOON).setLoadWh(9_000_000).setRevision(1).build();
      publisher.await(publisher.send(Topics.READINGS, ID, spike));
      served.awaitRecords(Topics.REJECTED, ID, 2);
      feed(
          publisher,
          reading(CLEO, NOON).setRevision(1).build(),
          new GateRecord(ID, Instant.now().plusSeconds(30), true));
    }
    served.awaitRecords(Topics.STATEMENTS, ID, 8);
    played = true;
    return served;
  }

  private static ReadingRecord.Builder reading(String id, Instant start) {
    return ReadingRecord.newBuilder(Served.reading(ID, id, start, 0, 0));
  }

  private static void feed(Publisher publisher, SpecificRecord... inputs) {
    FeedRecord feed = new FeedRecord(ID, Stream.of(inputs).map(Inputs::wrap).toList());
    publisher.await(publisher.send(Topics.FEEDS, ID, feed));
  }
}

package org.peerwatt.streams.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.avro.GateRecord;
import org.peerwatt.avro.InputRecord;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.engine.MarketState;
import org.peerwatt.market.engine.Simulation;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.state.Table;
import org.peerwatt.market.state.Tables;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.schemas.mapping.Definitions;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.mapping.Journal;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.mapping.Outlet;
import org.peerwatt.schemas.mapping.Results;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** How inputs fall into journal records depends on timing, so it must change no result. */
class JoinedEntriesTest {
  private static final Instant START = Instant.parse("2025-03-01T00:00:00Z");

  @ParameterizedTest
  @ValueSource(strings = {"metered", "controlled", "forecast"})
  void resultsAndRejectionsAreThoseOfSingleEntries(String basis) {
    List<String> single = published(basis, 1);

    assertThat(single)
        .anyMatch(record -> record.startsWith("rejected"))
        .anyMatch(record -> record.startsWith("statements") && record.contains("\"revision\":1"));
    for (int size : new int[] {2, 7, 500}) {
      assertThat(published(basis, size)).isEqualTo(single);
    }
  }

  private static List<String> published(String basis, int size) {
    List<String> published = new ArrayList<>();
    Outlet outlet =
        new Outlet() {
          @Override
          public <T extends SpecificRecord> void publish(Topic<T> topic, T record) {
            published.add(topic.name() + Json.text(record));
          }
        };
    Tables tables = Tables.inMemory();
    Consumer<JournalRecord> apply =
        record ->
            new Simulation(new MarketState("m", tables), new Results(record, outlet))
                .apply(Journal.entry(record, Table.inMemory(), outlet));
    MarketDefinition market =
        MarketDefinition.from(
            "test",
            Node.of(
                Map.of(
                    "market",
                    "m",
                    "timezone",
                    "UTC",
                    "slot",
                    "1h",
                    "currency",
                    "EUR",
                    "basis",
                    basis,
                    "mechanism",
                    "uniform-price",
                    "tariff",
                    Map.of("import", 0.3, "export", 0.1),
                    "participants",
                    List.of(Map.of("id", "p0"), Map.of("id", "p1"), Map.of("id", "p2")))));
    apply.accept(
        entry(
            0,
            START,
            Inputs.wrap(
                Definitions.parts(new Input.Define(market, "first", false, START, null)).get(0))));

    Random random = new Random(3);
    for (int hour = 0; hour < 12; hour += 4) {
      List<JournalRecord> entries = new ArrayList<>();
      for (int i = 0; i < 60; i++) {
        // Some are a stranger's, some come twice with another value, and some are late.
        ReadingRecord reading =
            ReadingRecord.newBuilder()
                .setMarket("m")
                .setParticipant("p" + random.nextInt(4))
                .setStart(START.plusSeconds(3600L * Math.max(0, hour + random.nextInt(-2, 4))))
                .setRevision(random.nextInt(2))
                .setLoadWh((long) random.nextInt(900))
                .setGenerationWh((long) random.nextInt(900))
                .build();
        entries.add(
            entry(
                hour * 100L + i, START.plusSeconds(3600L * hour + 240L * i), Inputs.wrap(reading)));
      }
      for (int from = 0; from < entries.size(); from += size) {
        apply.accept(Journal.join(entries.subList(from, Math.min(entries.size(), from + size))));
      }
      Instant gate = START.plusSeconds(3600L * (hour + 4));
      apply.accept(entry(0, gate, Inputs.wrap(new GateRecord("m", gate))));
    }
    return published;
  }

  private static JournalRecord entry(long offset, Instant receivedAt, InputRecord input) {
    return new JournalRecord(
        "m",
        Topics.READINGS.name(),
        0,
        offset,
        receivedAt,
        List.of(input),
        ByteBuffer.allocate(8).putLong(0, offset),
        RuleSet.CURRENT.number(),
        List.of());
  }
}

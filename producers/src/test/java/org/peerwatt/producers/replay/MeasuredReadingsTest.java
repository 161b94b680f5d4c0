package org.peerwatt.producers.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.producers.intake.InputKind;

/** Readings at the connection and the battery. */
class MeasuredReadingsTest {
  private static final String BATTERY =
      "battery: {capacity_kwh: 10, power_kw: 5, charge_efficiency: 1, discharge_efficiency: 1, initial_kwh: 5}";

  @Test
  void withoutNettingBothDirectionsAreBilled() {
    String keys = "slot: 1h, participants: [{id: a}]";
    String file =
        IntStream.range(0, 24)
            .mapToObj(hour -> Played.START.plusSeconds(3600L * hour) + ",a,1,1\n")
            .collect(Collectors.joining("", "start,participant,import_kwh,export_kwh\n", ""));
    Live live = new Live(keys + ", netting: none");
    IntStream.range(0, 24)
        .forEach(
            hour -> live.read("a", hour, Usage.ZERO, Measured.of(1000L, 1000L, null, null), null));

    assertThat(live.played().total()).isEqualTo(6.0);
    assertThat(Played.ofFile(live.market, file).total()).isEqualTo(6.0);
    assertThat(Played.ofFile(Live.market(keys), file).total()).isZero();
    try (Recording netted = Played.file(Live.market(keys), file);
        Recording billed = Played.file(live.market, file)) {
      assertThat(netted.notes())
          .anyMatch(note -> note.startsWith("24.000 kWh") && note.contains("netting: none"));
      assertThat(billed.notes()).isEmpty();
    }
  }

  @Test
  void onlyTheNetGoesToTheMarket() {
    Live live = new Live("slot: 1h, netting: none, participants: [{id: a}, {id: b}]");
    live.read("a", 0, Usage.ZERO, Measured.of(1000L, 3000L, null, null), null);
    live.read("b", 0, 5000, 0);

    // 2 kWh trade at 0.175. The other 1 kWh each way costs 0.30 and earns 0.05.
    assertThat(live.played().costs())
        .containsEntry("a", -350_000L + 250_000)
        .containsEntry("b", 350_000L + 900_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"metered", "forecast", "controlled"})
  void aMeasuredBatteryIsNotSimulatedAgain(String basis) {
    MarketDefinition market =
        Live.market(
            "slot: 1h, basis: "
                + basis
                + ", participants: [{id: a, strategy: lookahead, "
                + BATTERY
                + "}]");

    Played played =
        Played.ofFile(
            market,
            """
            start,participant,import_kwh,export_kwh,generation_kwh,charge_kwh,discharge_kwh,stored_kwh
            2025-06-02T00:00Z,a,0,1,4,2,0,7
            2025-06-02T01:00Z,a,2,0,0,0,0.5,6.4
            2025-06-02T02:00Z,a,3,0,0,1,0,
            """);

    assertThat(played.statements())
        .extracting(each -> each.bill().flows())
        .containsExactly(
            new Flows(1000, 4000, 0, 2000, 0, 7000, 0, 0, 0, 1000),
            new Flows(2500, 0, 0, 0, 500, 6400, 0, 0, 2000, 0),
            new Flows(2000, 0, 0, 1000, 0, 7400, 0, 0, 3000, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"metered", "forecast", "controlled"})
  void liveImportAndExportAreBilledWhateverTheBatteryMayHaveDone(String basis) {
    Live live =
        new Live(
            "slot: 1h, basis: "
                + basis
                + ", participants: [{id: a, export_limit_kw: 1, "
                + BATTERY
                + "}]");
    for (int hour = 0; hour < 4; hour++) {
      live.read(
          "a",
          hour,
          Usage.ZERO,
          Measured.of(hour < 3 ? 2000L : 0, hour < 3 ? 0 : 3000L, null, null),
          null);
      live.close(hour);
    }

    assertThat(live.played().flows().importWh()).isEqualTo(6000);
    assertThat(live.played().flows().exportWh()).isEqualTo(3000);
    assertThat(live.played().total()).isEqualTo(1.75);
  }

  @ParameterizedTest
  @CsvSource({"metered, 0.3", "controlled, 1.8"})
  void aPortalFileGetsTheBatteryThatItsMarketFileAddsUnlessThatIsInstructed(
      String basis, double cost) {
    Played played =
        Played.ofFile(
            Live.market("slot: 1h, basis: " + basis + ", participants: [{id: a, " + BATTERY + "}]"),
            "start,participant,import_kwh,export_kwh\n2025-06-02T00:00Z,a,2,0\n2025-06-02T01:00Z,a,4,0\n");

    assertThat(played.total()).isEqualTo(cost);
  }

  @Test
  void metersThatDisagreeChangeTheLoadAndAreCounted() {
    Live live = new Live("slot: 1h, participants: [{id: a}]");
    live.read("a", 0, new Usage(1400, 1000, null), Measured.of(500L, 0L, null, null), null);

    assertThat(live.played().flows().loadWh()).isEqualTo(1500);
    assertThat(live.played().total()).isEqualTo(0.15);
    assertThat(live.progress().health().imbalanceWh()).isEqualTo(100);
  }

  @Test
  void registersOfImportAndExportNeedNothingElse() {
    Live live = new Live("slot: 1h, netting: none, participants: [{id: a}]");
    String json = "{\"participant\": \"a\", \"at\": \"%s\", \"import_wh\": %d, \"export_wh\": %d}";
    for (int hour = 0; hour < 3; hour++) {
      InputKind.REGISTERS
          .parse(
              json.formatted(live.at(hour), 80_000 + 1000 * hour, 500 + 2000 * hour)
                  .getBytes(UTF_8),
              null)
          .forEach(live::send);
    }

    assertThat(live.played().total()).isEqualTo(0.4);
  }
}

package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.charging.Session;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.connection.Restriction;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.charging.ChargingFile;

/** A shared connection, cars and the demand charge. */
class ConnectionTest {
  private static final String PEAK =
      "{import: [{price: 0.2}, {price: 0.5, from: '16:00', to: '21:00'}], export: 0.05}";
  private static final String BATTERY = "battery: {capacity_kwh: 8, power_kw: 5}";

  @ParameterizedTest
  @MethodSource("org.peerwatt.market.definition.Mechanisms#names")
  void everyMechanismHoldsTheImportLimitAndReturnsWhatScarcityEarns(String mechanism) {
    MarketDefinition free = street("lookahead", "metered").with("mechanism", mechanism);
    Played played = days(free.with("connection", Map.of("import_kw", 7)), 1000, 0, List.of());

    assertThat(peakWh(days(free, 1000, 0, List.of()), 1)).isGreaterThan(12_000);
    assertThat(peakWh(played, 1)).isBetween(6_500L, 7_000L);
    assertThat(played.statements()).anyMatch(each -> each.bill().payment() > 0);
    assertThat(played.statements().stream().mapToLong(each -> each.bill().payment()).sum())
        .isZero();
    assertThat(played.statements())
        .filteredOn(each -> each.participant().equals("plain"))
        .allMatch(
            each ->
                each.bill().flows().loadWh() == 1000
                    && each.bill().cost() <= each.grid().importPerKwh());
  }

  @Test
  void loadThatCannotWaitIsServedOverTheLimitAtItsTariff() {
    Played played =
        days(
            street("self-consumption", "metered").with("connection", Map.of("import_kw", 2)),
            1000,
            0,
            List.of());

    assertThat(played.statements())
        .allMatch(each -> each.bill().cost() == each.grid().importPerKwh());
    assertThat(played.all(Result.Settled.class))
        .allMatch(slot -> slot.flows().importWh() == 4000 && slot.limits().importW() == 2000);
  }

  @Test
  void whatNoBatteryCanTakeIsSpilledAtTheExportLimit() {
    Played played =
        days(
            street("lookahead", "metered").with("connection", Map.of("export_kw", 3)),
            200,
            4000,
            List.of());

    assertThat(peakWh(played, -1)).isEqualTo(3000);
    assertThat(played.flows().curtailedWh()).isPositive();
  }

  @Test
  void instructionsHoldTheLimitWhenTheLoadIsNotAsForecast() {
    MarketDefinition market =
        street("lookahead", "controlled").with("connection", Map.of("import_kw", 10));
    List<Map<String, Usage>> slots = new ArrayList<>();
    for (int hour = 0; hour < 120; hour++) {
      Usage usage = new Usage(hour == 96 + 15 ? 2200 : 1000, 0, null);
      slots.add(Map.of("a", usage, "b", usage, "c", usage, "plain", new Usage(1000, 0, null)));
    }

    Played played = Played.of(new Script(market, Played.recording(market, slots)));

    assertThat(peakWh(played, 1)).isBetween(7_000L, 10_000L);
  }

  @Test
  void aLoweredLimitHoldsForItsPeriodAndEndsByItself() {
    Live live = new Live("slot: 1h, participants: [{id: a, strategy: lookahead}]");
    live.send(new Input.Restrict(new Restriction(live.at(0), live.at(2), new Limits(1500L, null))));
    live.send(session("a", live.at(0), live.at(8), 12_000, 4000));
    IntStream.range(0, 4).forEach(slot -> live.read("a", slot, 500, 0));

    assertThat(live.played().statements())
        .extracting(each -> each.bill().flows().importWh())
        .containsExactly(1500L, 1500L, 4500L, 4500L);
    assertThat(live.progress().connection().restrictions()).isEmpty();
  }

  @Property(seed = "19", tries = 40)
  void everyCarGetsWhatItsChargerCanDeliverAndNeverMoreThanItsPower(@ForAll long seed) {
    Random random = new Random(seed);
    String strategy =
        List.of("lookahead", "lyapunov-demand", "self-consumption").get(random.nextInt(3));
    MarketDefinition market =
        street(strategy, random.nextBoolean() ? "metered" : "controlled")
            .with("connection", Map.of("import_kw", random.nextInt(3, 20)));
    List<Input.Charging> cars = new ArrayList<>();
    Map<String, Long> possibleWh = new HashMap<>();
    for (String id : market.participants().keySet()) {
      Instant plugIn = Played.START.plusSeconds(60L * random.nextInt(2400));
      long minutes = random.nextInt(5, 1500);
      long wantedWh = random.nextInt(1, 40_000);
      cars.add(session(id, plugIn, plugIn.plusSeconds(60 * minutes), wantedWh, 3600));
      possibleWh.put(id, Math.min(wantedWh, 60 * minutes));
    }
    cars.sort(Comparator.comparing(car -> car.session().plugIn()));

    Played played = days(market, 700, 2500, cars);

    assertThat(
            played.statements().stream()
                .collect(
                    Collectors.groupingBy(
                        Result.Statement::participant,
                        Collectors.summingLong(each -> each.bill().carWh()))))
        .isEqualTo(possibleWh);
    assertThat(played.all(Result.SessionAnswer.class))
        .hasSize(4)
        .allMatch(answer -> answer.possibleWh() == possibleWh.get(answer.request().participant()));
    for (Result.Statement statement : played.statements()) {
      Session session =
          cars.stream()
              .filter(car -> car.participant().equals(statement.participant()))
              .findFirst()
              .orElseThrow()
              .session();
      long seconds =
          Math.min(session.plugOut().getEpochSecond(), statement.slot().end().getEpochSecond())
              - Math.max(
                  session.plugIn().getEpochSecond(), statement.slot().start().getEpochSecond());
      assertThat(statement.bill().carWh()).isLessThanOrEqualTo(Math.max(0, seconds));
    }
    assertThat(played.all(Result.ChargerInstructed.class)).allMatch(told -> told.powerW() <= 3600);
  }

  @ParameterizedTest
  @CsvSource({"lookahead, 2.0", "lyapunov-demand, 2.0", "self-consumption, 5.0"})
  void aCarThatCanWaitAvoidsThePeakPrice(String strategy, double cost) {
    MarketDefinition market =
        Live.market(
            "slot: 1h, participants: [{id: a, strategy: " + strategy + ", tariff: " + PEAK + "}]");
    Played played = days(market, 0, 0, List.of(session("a", hour(17), hour(31), 10_000, 3500)));

    assertThat(played.total()).isEqualTo(cost);
    assertThat(played.statements().stream().mapToLong(Result.Statement::costAlone).sum())
        .isEqualTo(5_000_000);
  }

  @Test
  void aSessionIsAnsweredChangedAndEndedEarly() {
    Live live = new Live("slot: 1h, basis: controlled, participants: [{id: a}]");
    live.read("a", 0, 0, 0);
    live.send(session("a", live.at(1), live.at(4), 20_000, 4000));
    live.read("a", 1, 0, 0);
    live.send(session("a", live.at(1), live.at(2).plusSeconds(900), 20_000, 4000));
    live.read("a", 2, 0, 0);
    live.read("a", 3, 0, 0);

    assertThat(live.played().all(Result.SessionAnswer.class))
        .extracting(Result.SessionAnswer::possibleWh)
        .containsExactly(12_000L, 5000L);
    assertThat(live.played().statements())
        .extracting(each -> each.bill().carWh())
        .containsExactly(0L, 4000L, 1000L, 0L);
    assertThat(live.played().all(Result.ChargerInstructed.class))
        .extracting(Result.ChargerInstructed::energyWh)
        .containsExactly(4000L, 4000L, 1000L);
  }

  @Test
  void aCancelledSessionsInstructionIsWithdrawnAndNoMoreFollow() {
    Live live = new Live("slot: 1h, basis: controlled, participants: [{id: a}]");
    live.read("a", 0, 0, 0);
    live.send(session("a", live.at(1), live.at(9), 20_000, 4000));
    live.send(session("a", live.at(1), live.at(9), 0, 4000));
    IntStream.range(1, 4).forEach(slot -> live.read("a", slot, 0, 0));

    assertThat(live.played().all(Result.ChargerInstructed.class))
        .extracting(Result.ChargerInstructed::energyWh, Result.ChargerInstructed::until)
        .containsExactly(tuple(4000L, live.at(2)), tuple(0L, live.at(1)));
    assertThat(live.played().all(Result.SessionAnswer.class))
        .hasSize(2)
        .allMatch(Result.SessionAnswer::accepted);
  }

  @Test
  void aCarThatTheConnectionMeasuresIsNotAddedAgain() {
    Live live = new Live("slot: 1h, basis: controlled, participants: [{id: a}]");
    live.send(session("a", live.at(0), live.at(1), 3000, 4000));
    live.read("a", 0, Usage.ZERO, Measured.of(3400L, 0L, null, null), null);

    assertThat(live.played().total()).isEqualTo(1.02);
    assertThat(live.played().statements().get(0).costAlone()).isEqualTo(1_020_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid", "reclear"})
  void aMonthsStatementsSumToItsDemandChargeAfterCorrections(String corrections) {
    Live live =
        new Live(
            "slot: 12h, correction_window: 2d, corrections: "
                + corrections
                + ", participants: [{id: a, tariff: {import: 0, demand_charge: {per_kw: 4, minimum_kw: 2.5}}}]");
    // The market starts on 2 June, so slot 58 opens July.
    for (int slot = 0; slot < 57; slot++) {
      live.read("a", slot, slot == 10 ? 36_000 : slot == 55 ? 60_000 : 12_000, 0);
    }
    assertThat(live.played().statements().get(0).bill().demandCharge()).isEqualTo(10_000_000);
    assertThat(live.played().total()).isEqualTo(20.0);

    live.read("a", 55, 24_000, 0);
    live.waitFor(Duration.ofMinutes(1));
    assertThat(live.played().total()).isEqualTo(12.0);

    live.read("a", 57, 0, 0);
    live.read("a", 58, 0, 0);
    assertThat(live.played().total()).isEqualTo(22.0);
    assertThat(live.played().statements().stream().mapToLong(Result.Statement::costAlone).sum())
        .isEqualTo(22_000_000);
  }

  @ParameterizedTest
  @CsvSource({"metered, 4, 2500, 2500", "controlled, 4, 2000, 2500", "metered, 0.01, 5000, 9500"})
  void lookaheadRaisesTheMonthsPeakOnlyForALargerGain(
      String basis, String perKw, long leastWh, long mostWh) {
    String tariff =
        PEAK.replace("export", "demand_charge: {per_kw: " + perKw + ", minimum_kw: 2.5}, export");
    MarketDefinition market =
        Live.market(
            "slot: 1h, basis: "
                + basis
                + ", participants: [{id: a, strategy: lookahead, "
                + BATTERY
                + ", tariff: "
                + tariff
                + "}]");

    Played played = days(market, 1000, 0, List.of(session("a", hour(41), hour(55), 9000, 3500)));

    assertThat(peakWh(played, 1)).isBetween(leastWh, mostWh);
    assertThat(played.flows().dischargeWh()).isGreaterThan(9000);
  }

  @Test
  void theChargingFileIsReadOrRefusedByLine(@TempDir Path folder) throws IOException {
    MarketDefinition market = street("lookahead", "metered").with("timezone", "Europe/Vienna");
    Path file =
        Files.writeString(
            folder.resolve("cars.csv"),
            "Participant;Plug in;Plug out;Energy (kWh);Max kW\na;2025-06-02 19:30;2025-06-03T05:00Z;12,5;3,7\n");

    assertThat(ChargingFile.read(file, market))
        .extracting(Input.Charging::session)
        .containsExactly(
            new Session(
                "2025-06-02T17:30:00Z", hour(17).plusSeconds(1800), hour(29), 12_500, 3700));
    Files.writeString(
        file,
        "participant,plug_in,plug_out,energy_kwh,max_kw\na,2025-06-02T19:00Z,2025-06-02T07:00Z,5,3\n");
    assertThatThrownBy(() -> ChargingFile.read(file, market))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 2", "plug_out must be after plug_in");
  }

  private static MarketDefinition street(String strategy, String basis) {
    return Live.market(
        "slot: 1h, basis: %s, defaults: {strategy: %s, tariff: %s, %s}, participants: [{id: a}, {id: b}, {id: c}, {id: plain, battery: none}]"
            .formatted(basis, strategy, PEAK, BATTERY));
  }

  /** Three days on which everyone has the same load, and the same generation around noon. */
  private static Played days(
      MarketDefinition market, long loadWh, long noonWh, List<Input.Charging> cars) {
    List<Map<String, Usage>> slots =
        IntStream.range(0, 72)
            .mapToObj(
                hour ->
                    market.participants().keySet().stream()
                        .collect(
                            Collectors.toMap(
                                id -> id,
                                id ->
                                    new Usage(
                                        loadWh, Math.abs(hour % 24 - 11) < 3 ? noonWh : 0, null))))
            .toList();
    return Played.of(new Script(market, Played.recording(market, slots)).charging(cars));
  }

  private static long peakWh(Played played, int sign) {
    return played.all(Result.Settled.class).stream()
        .mapToLong(slot -> sign * (slot.flows().importWh() - slot.flows().exportWh()))
        .max()
        .orElseThrow();
  }

  private static Input.Charging session(
      String participant, Instant plugIn, Instant plugOut, long energyWh, long maxW) {
    return new Input.Charging(participant, new Session("car", plugIn, plugOut, energyWh, maxW));
  }

  private static Instant hour(int count) {
    return Played.START.plusSeconds(3600L * count);
  }
}

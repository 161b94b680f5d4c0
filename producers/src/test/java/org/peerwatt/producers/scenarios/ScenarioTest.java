package org.peerwatt.producers.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.replay.Script;

class ScenarioTest {
  private static final String MARKET =
      """
      market: test
      timezone: Europe/Vienna
      slot: 1h
      currency: EUR
      tariff: {import: 0.3, export: %s}
      mechanism: none
      participants: [{id: a-1}, {id: a-2}, {id: b}]
      """;

  @TempDir Path folder;

  @Test
  void aYearOfSunGivesACentralEuropeanYieldAndNothingAtNight() throws IOException {
    Scenario year = scenario(365, "generation: {kind: solar, rated_kw: 1}");
    assertThat(kwh(year, time -> true)).isBetween(950.0, 1400.0);
    assertThat(kwh(year, time -> time.getHour() < 4 || time.getHour() > 21)).isZero();
    assertThat(kwh(year, time -> time.getMonth() == Month.JUNE))
        .isGreaterThan(2 * kwh(year, time -> time.getMonth() == Month.DECEMBER));
  }

  @Test
  void panelsThatFaceWestGiveMoreInTheAfternoon() throws IOException {
    Scenario west = scenario(60, "generation: {kind: solar, rated_kw: 1, west_degrees: 90}");
    assertThat(kwh(west, time -> time.getHour() >= 12))
        .isGreaterThan(1.5 * kwh(west, time -> time.getHour() < 12));
  }

  @Test
  void aTurbineHasAnOnshoreCapacityFactor() throws IOException {
    Scenario year = scenario(365, "generation: {kind: wind, rated_kw: 1}");
    assertThat(kwh(year, time -> true) / 8760).isBetween(0.2, 0.35);
  }

  @Test
  void turbinesInWindsOfTheirOwnYieldAsMuchButSeldomTogether() throws IOException {
    Scenario shared = scenario(365, "generation: {kind: wind, rated_kw: 1}");
    Scenario own = scenario(365, "generation: {kind: wind, rated_kw: 1, own_wind: 1}");

    assertThat(kwh(own, time -> true) / 8760).isBetween(0.2, 0.35);
    assertThat(hoursFarApart(shared)).isLessThan(90);
    assertThat(hoursFarApart(own)).isGreaterThan(1000);
  }

  private static long hoursFarApart(Scenario scenario) {
    return slots(scenario).stream()
        .map(Recording.SlotData::usage)
        .filter(
            all -> Math.abs(all.get("a-1").generationWh() - all.get("a-2").generationWh()) > 500)
        .count();
  }

  @Test
  void aHouseholdUsesItsDailyEnergyMostlyInTheEvening() throws IOException {
    Scenario home = scenario(50, "load: {kind: household, daily_kwh: 10}");
    assertThat(kwh(home, time -> true)).isCloseTo(500, within(0.1));
    assertThat(kwh(home, time -> time.getHour() == 19))
        .isGreaterThan(3 * kwh(home, time -> time.getHour() == 3));
  }

  @Test
  void aBusinessIsQuietOnSundays() throws IOException {
    Scenario shop = scenario(28, "load: {kind: commercial, daily_kwh: 100}");
    assertThat(kwh(shop, time -> time.getDayOfWeek() == DayOfWeek.SUNDAY))
        .isLessThan(0.7 * kwh(shop, time -> time.getDayOfWeek() == DayOfWeek.MONDAY));
  }

  @Test
  void randomLoadFillsItsRangeAndItsFlexiblePartAddsToTheFirm() throws IOException {
    Scenario scenario =
        scenario(
            30, "load: [{kind: random, kw: 1}, {kind: random, kw: {from: 2, to: 4}, flexible: 1}]");
    List<Usage> usage = slots(scenario).stream().map(slot -> slot.usage().get("a-1")).toList();
    assertThat(usage).allMatch(one -> one.loadWh() - one.flexibleWh() == 1000);
    var flexible = usage.stream().mapToLong(Usage::flexibleWh).summaryStatistics();
    assertThat(flexible.getMin()).isBetween(2000L, 2050L);
    assertThat(flexible.getMax()).isBetween(3950L, 4000L);
  }

  @Test
  void theSeedAloneDecidesTheDataAndNeighboursDiffer() throws IOException {
    Scenario scenario = scenario(2, "load: {kind: household, daily_kwh: 10}");
    assertThat(slots(scenario))
        .isEqualTo(slots(Scenario.in(folder)))
        .isNotEqualTo(slots(scenario.with("seed", 2)))
        .anyMatch(slot -> !slot.usage().get("a-1").equals(slot.usage().get("a-2")))
        .allMatch(slot -> slot.usage().get("b").equals(Usage.ZERO));
  }

  @Test
  void theDayOfAClockChangeHas23Slots() throws IOException {
    assertThat(slots(scenario(1, "load: []").with("start", "2025-03-30"))).hasSize(23);
  }

  @Test
  void spotPricesCoverEverySlotAndSomeAreNegative() throws IOException {
    write("spot", 200, "load: []", "spot_prices: {base: 0.09}");
    Scenario scenario = Scenario.in(folder);
    assertThat(scenario.spotPrices()).hasSize((int) scenario.recording().size());
    assertThat(scenario.spotPrices().values()).anyMatch(p -> p < 0).anyMatch(p -> p > 120_000);
  }

  @Test
  void aWrongKeyIsNamedWithItsFileAndLine() {
    assertThatThrownBy(() -> scenario(1, "load: {kind: household, daily_kwh: 9, flexibel: 1}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("scenario.yaml, line 7", "flexibel", "flexible");
  }

  @Test
  void aGroupOfNobodyIsRefused() throws IOException {
    Scenario scenario = scenario(1, "load: []");
    assertThatThrownBy(() -> scenario.with("groups", List.of(Map.of("participants", "c*"))))
        .hasMessageContaining("'c*' matches nobody");
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    assertThatThrownBy(() -> Scenario.find("comunity"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("community");
  }

  @ParameterizedTest
  @MethodSource("org.peerwatt.producers.scenarios.Scenario#names")
  void everyExampleSettlesEachSlotOfItsFirstDay(String name) {
    Script script = Scenario.named(name).with("days", 1).script();
    List<Result> results = new ArrayList<>();
    script.simulate(results::add);
    assertThat(results)
        .filteredOn(Result.Settled.class::isInstance)
        .hasSize((int) script.readings().size());
  }

  private Scenario scenario(int days, String devices) throws IOException {
    write("0.05", days, devices, "");
    return Scenario.in(folder);
  }

  private void write(String export, int days, String devices, String more) throws IOException {
    Files.writeString(folder.resolve("market.yaml"), MARKET.formatted(export));
    Files.writeString(
        folder.resolve("scenario.yaml"),
        """
        description: A test
        seed: 1
        start: 2025-01-01
        days: %d
        groups:
          - participants: a-*
            %s
        %s
        """
            .formatted(days, devices, more));
  }

  private static List<Recording.SlotData> slots(Scenario scenario) {
    List<Recording.SlotData> slots = new ArrayList<>();
    scenario.recording().slots().forEachRemaining(slots::add);
    return slots;
  }

  private static double kwh(Scenario scenario, Predicate<ZonedDateTime> when) {
    return slots(scenario).stream()
        .filter(data -> when.test(data.slot().local()))
        .map(data -> data.usage().get("a-1"))
        .mapToDouble(usage -> (usage.loadWh() + usage.generationWh()) / 1000.0)
        .sum();
  }
}

package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.engine.Simulation;
import org.peerwatt.market.journal.Entry;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.tariff.Tariff;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.producers.marketfile.Yaml;

/** A tariff bills what its contract says. */
class TariffsTest {
  private static final ZoneId VIENNA = ZoneId.of("Europe/Vienna");
  private static final String PEAK = "import: [0.10, {price: 0.50, from: '09:30', to: '13:00'}]";

  @Test
  void aRuleThatStartsInsideASlotCountsForItsPartOfIt() {
    assertThat(Played.of(day(PEAK, "{id: a}")).total()).isEqualTo(3.80);
  }

  @Test
  void entriesOfTheFirstReleaseKeepThePriceAtTheSlotsStart() {
    Script script = day(PEAK, "{id: a}");
    List<Result> results = new ArrayList<>();
    Simulation market = new Simulation("m", results::add);
    market.apply(new Entry("m", Instant.EPOCH, List.of(script.definition("")), RuleSet.V0_1));
    script.play(
        (slot, inputs) -> market.apply(new Entry("m", Instant.EPOCH, inputs, RuleSet.V0_1)));

    assertThat(new Played(results).total()).isEqualTo(3.60);
  }

  @Test
  void aSlotsPriceIsTheMeanOfItsMinutesAlsoOverMidnightAndClockChanges() {
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      ZoneId zone = i % 2 == 0 ? VIENNA : ZoneId.of("Australia/Lord_Howe");
      LocalTime from = LocalTime.MIN.plusMinutes(random.nextInt(240) - 30L);
      LocalTime to = from.plusMinutes(random.nextInt(1, 1440));
      Tariff tariff =
          tariff(
              "import: [0.1, {price: 0.7, days: sun, from: '%s', to: '%s'}]".formatted(from, to));
      Instant change =
          zone.getRules().nextTransition(Played.START.plus(Duration.ofDays(i * 50L))).getInstant();
      int minutes = List.of(60, 120, 180, 480, 1440).get(i % 5);
      Slot slot =
          Slot.containing(
              change.plusSeconds(random.nextInt(-4, 3) * 3600L), Duration.ofMinutes(minutes), zone);

      double mean =
          LongStream.range(0, minutes)
              .mapToObj(
                  m -> new Slot(slot.start().plusSeconds(60 * m), Duration.ofMinutes(1), zone))
              .mapToLong(minute -> tariff.at(minute, 0, RuleSet.V0_1).importPerKwh())
              .average()
              .orElseThrow();

      assertThat(tariff.at(slot, 0).importPerKwh()).as("%s", slot).isEqualTo(Math.round(mean));
    }
  }

  @Test
  void contractsChangeAndHolidaysBeginAtLocalMidnight() {
    Tariff tariff =
        tariff(
            "import: [{price: 0.2, until: 2025-06-30}, {price: 0.3, since: 2025-07-01},"
                + " {price: 0.1, dates: [2025-08-15, 2025-12-25]}]");

    assertThat(List.of("06-30T21", "06-30T22", "08-14T21", "08-14T22", "08-15T21", "08-15T22"))
        .map(
            hour ->
                new Slot(Instant.parse("2025-" + hour + ":00:00Z"), Duration.ofHours(1), VIENNA))
        .map(slot -> tariff.at(slot, 0).importPerKwh())
        .containsExactly(200_000L, 300_000L, 300_000L, 100_000L, 100_000L, 300_000L);
  }

  @Test
  void rulesThatLeaveADayUnpricedOrNeverApplyAreRefused() {
    Map.of(
            "[{price: 1, until: 2025-06-29}, {price: 2, since: 2025-07-01}]", "00:00 on 2025-06-30",
            "[{price: 1, since: 2025-07-01}]", "on 2025-06-30",
            "[{price: 1, until: 2025-06-30}, {price: 2, months: [7, 8]}]", "on 2025-09-01",
            "[{price: 1, dates: 2025-01-01}]", "on 2025-01-02",
            "[{price: 1, to: '22:00'}]", "22:00 on a monday in january",
            "[1, {price: 2, since: 2025-07-01, until: 2025-06-01}]", "'since' is after 'until'",
            "[1, {price: 2, dates: []}]", "dates: is empty",
            "[1, {price: 2, until: +999999999-12-31}]", "Write a day",
            "[1, {price: 2, dates: [25.12.2025]}]", "is no date",
            "1, standing_charge: {price: 1, from: '08:00'}", "from: unknown key")
        .forEach(
            (rules, message) ->
                assertThatThrownBy(() -> tariff("import: " + rules))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void aDaysSlotsAddUpToItsStandingChargeWhateverItsLength() {
    Tariff tariff = tariff("import: 0, standing_charge: [0.47, {price: 0.53, since: 2025-10-26}]");
    Map.of("03-30", 470_000L, "10-25", 470_000L, "10-26", 530_000L)
        .forEach(
            (text, charge) -> {
              LocalDate day = LocalDate.parse("2025-" + text);
              Instant midnight = day.atStartOfDay(VIENNA).toInstant();
              for (int minutes : List.of(15, 60, 120, 1440)) {
                Slot first = Slot.containing(midnight, Duration.ofMinutes(minutes), VIENNA);
                var parts =
                    LongStream.range(-2, 110)
                        .mapToObj(first::plus)
                        .filter(slot -> slot.local().toLocalDate().equals(day))
                        .mapToLong(tariff::standingCharge)
                        .summaryStatistics();
                assertThat(parts.getSum()).isEqualTo(charge);
                assertThat(parts.getMax() - parts.getMin()).isLessThanOrEqualTo(1);
              }
            });
  }

  @Test
  void theStandingChargeIsInTheBillAndInTheCostAlone() {
    Played played =
        Played.of(
            day(
                "import: 0.1, standing_charge: 0.48",
                "{id: a}, {id: b, tariff: {standing_charge: 1}}, {id: c, tariff: {import: 9}}"));

    assertThat(played.costs()).isEqualTo(Map.of("a", 2_880_000L, "b", 1_000_000L, "c", 480_000L));
    assertThat(played.all(Result.Statement.class))
        .allSatisfy(one -> assertThat(one.costAlone()).isEqualTo(one.bill().cost()));
  }

  private static Tariff tariff(String keys) {
    Section section = Section.of("t", Yaml.parse("t", "{export: 0, " + keys + "}"));
    Tariff tariff = Tariff.from(section);
    section.refuseUnknownKeys();
    return tariff;
  }

  /** A day on which the participant "a" takes 1 kWh an hour. */
  private static Script day(String tariff, String participants) {
    MarketDefinition market =
        MarketFile.parse(
            "m.yaml",
            "{market: m, timezone: UTC, slot: 1h, currency: EUR, mechanism: none, tariff: {export: 0, %s}, participants: [%s]}"
                .formatted(tariff, participants));
    return new Script(
        market,
        Played.recording(market, Collections.nCopies(24, Map.of("a", new Usage(1000, 0, null)))));
  }
}

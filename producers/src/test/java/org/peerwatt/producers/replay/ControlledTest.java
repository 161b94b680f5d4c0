package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.scenarios.Scenario;

/** Markets that instruct inverters and clear twice. */
class ControlledTest {
  private static final String BATTERY = "battery: {capacity_kwh: 6, power_kw: 3}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "self-consumption",
        "lookahead",
        "lyapunov-storage",
        "lyapunov-demand",
        "price-response",
        "packet-reserve"
      })
  void instructionsUpToTheNextSlotDoNotDependOnThisSlotsReadings(String strategy) {
    MarketDefinition market = street(strategy);
    List<Map<String, Usage>> readings = days(market, new Random(1));
    int cut = 61;
    List<Map<String, Usage>> changed = new ArrayList<>(readings.subList(0, cut));
    changed.addAll(days(market, new Random(2)).subList(cut, readings.size()));

    Played one = play(market, readings);
    Played other = play(market, changed);

    int fixed = (cut + 2) * 3;
    assertThat(other.all(Result.Instructed.class).subList(0, fixed))
        .isEqualTo(one.all(Result.Instructed.class).subList(0, fixed));
    assertThat(other.all(Result.SetPoint.class).subList(0, (cut + 2) * 4))
        .isEqualTo(one.all(Result.SetPoint.class).subList(0, (cut + 2) * 4));
    assertThat(other.all(Result.SetPoint.class).subList(0, (cut + 3) * 4))
        .isNotEqualTo(one.all(Result.SetPoint.class).subList(0, (cut + 3) * 4));
  }

  @Test
  void selfConsumptionCostsWhatSharedInvertersDo() {
    MarketDefinition market = street("self-consumption");
    List<Map<String, Usage>> readings = days(market, new Random(3));
    Played controlled = play(market, readings);

    assertThat(controlled.total())
        .isCloseTo(play(market.with("basis", "metered"), readings).total(), within(0.001));
    assertThat(controlled.all(Result.Instructed.class))
        .extracting(Result.Instructed::instruction)
        .containsOnly(new Instruction(0, -3000, 3000));
  }

  @ParameterizedTest
  @CsvSource({
    // What the battery does at a surplus s, and the instruction that says so.
    "0, -9000, 9000, 0, -3000, 3000",
    "0, 0, 9000, 0, 0, 3000",
    "700, -9000, 9000, 700, -3000, 3000",
    "-400, -1000, 500, -400, -1000, 500",
  })
  void aStrategyThatOnlyDispatchesGetsTheInstructionThatItFollows(
      long grid, long least, long most, long toldGrid, long toldLeast, long toldMost) {
    Microgrid microgrid = street("lookahead").participants().get("a").microgrid();
    Slot slot = new Slot(Played.START, Duration.ofHours(1), ZoneOffset.UTC);
    for (long storedWh : new long[] {0, 2500, 6000}) {
      for (Usage forecast :
          List.of(new Usage(300, 0, null), new Usage(5000, 0, null), new Usage(0, 8000, null))) {
        SlotView view =
            new SlotView(
                slot, microgrid, forecast, storedWh, new GridPrices(3, 1), slots -> null, false);

        Instruction told =
            Instruction.fittedTo(
                view, other -> Math.max(least, Math.min(most, grid + other.usage().surplusWh())));

        for (long surplusWh = -6000; surplusWh <= 6000; surplusWh += 250) {
          assertThat(view.limit(told.chargeWh(surplusWh)))
              .isEqualTo(
                  view.limit(new Instruction(toldGrid, toldLeast, toldMost).chargeWh(surplusWh)));
        }
      }
    }
  }

  @Test
  void oneMembersMissCancelsAnothersAtTheClose() {
    Live live =
        new Live("slot: 1h, basis: controlled, participants: [{id: sun}, {id: a}, {id: b}]");
    live.send(new Input.Forecast("sun", live.at(0), new Usage(0, 4000, null)));
    live.send(new Input.Forecast("a", live.at(0), new Usage(2000, 0, null)));
    live.send(new Input.Forecast("b", live.at(0), new Usage(2000, 0, null)));
    live.read("sun", 0, 0, 4000);
    live.read("a", 0, 1000, 0);
    live.read("b", 0, 3500, 0);

    // All trades are at 0.175, and only the net miss of 0.5 kWh reaches the grid.
    assertThat(live.played().costs())
        .isEqualTo(Map.of("sun", -700_000L, "a", 175_000L, "b", 525_000L + 150_000));
    assertThat(live.played().all(Result.Cleared.class))
        .filteredOn(each -> each.book().slot().start().equals(live.at(0)))
        .extracting(each -> each.stage().label(), each -> each.clearing().volumeWh())
        .containsExactly(tuple("forward", 4000L), tuple("closing", 1000L));
  }

  @Test
  void aBidderWhoSellsWhatItLacksPaysForItAlone() {
    Live live =
        new Live(
            "slot: 1h, basis: controlled, participants: [{id: wild, strategy: external, connection_kw: 50}, {id: a}]");
    live.send(new Input.Forecast("a", live.at(0), new Usage(2000, 0, null)));
    live.send(new Input.OrderRequest("1", live.at(0), Order.sell("wild", 100_000, 40_000)));
    live.read("wild", 0, 0, 0);
    live.read("a", 0, 2000, 0);
    live.close(0);

    assertThat(live.played().costs()).isEqualTo(Map.of("a", 400_000L, "wild", 600_000L - 400_000));
  }

  @Test
  void aMemberWhoIgnoresItsInstructionChangesNoOtherBill() {
    Map<Boolean, Map<String, Long>> costs = new HashMap<>();
    for (boolean obeys : List.of(true, false)) {
      Live live =
          new Live(
              "slot: 1h, basis: controlled, participants: [{id: a}, {id: store, strategy: {name: packet-reserve, reserve_share: 0.5}, battery: {capacity_kwh: 10, power_kw: 2, initial_kwh: 10}}]");
      live.send(new Input.Forecast("a", live.at(0), new Usage(2000, 0, null)));
      live.read("a", 0, 2000, 0);
      long givenWh = obeys ? 2000 : 0;
      live.read("store", 0, Usage.ZERO, Measured.of(0L, givenWh, 0L, givenWh), null);
      costs.put(obeys, live.played().costs());
    }

    assertThat(costs.get(true)).isEqualTo(Map.of("a", 350_000L, "store", -350_000L));
    assertThat(costs.get(false)).isEqualTo(Map.of("a", 350_000L, "store", 600_000L - 350_000));
  }

  @Test
  void theQueuesFollowTheMeasuredLevel() {
    List<Double> queues = new ArrayList<>();
    for (long storedWh : new long[] {1000, 4000}) {
      Live live =
          new Live(
              "slot: 1h, basis: controlled, participants: [{id: a, strategy: lyapunov-storage, "
                  + BATTERY
                  + "}]");
      live.read("a", 0, Usage.ZERO, Measured.of(0L, 0L, 0L, 0L), storedWh);
      live.read("a", 1, Usage.ZERO, Measured.of(0L, 0L, 0L, 0L), storedWh);
      queues.add(live.played().all(Result.SetPoint.class).get(2).queues().get("energy_queue_wh"));
    }

    assertThat(queues.get(1) - queues.get(0)).isCloseTo(3000, within(0.001));
  }

  @Test
  void aDayAheadPlanIsFollowedAndItsBatteriesInstructed() {
    Script script = Scenario.named("day-ahead").with("days", 1).script();
    Played played = Played.of(script.on(script.market().with("basis", "controlled")));

    assertThat(played.all(Result.Planned.class)).hasSize(1);
    assertThat(played.all(Result.Instructed.class)).isNotEmpty();
    assertThat(played.statements()).anyMatch(each -> each.bill().fuel() > 0);
    assertThat(played.all(Result.Settled.class))
        .hasSize((int) script.readings().size())
        .allSatisfy(
            slot ->
                assertThat(slot.membersPay())
                    .isEqualTo(slot.gridGets() + slot.operatorGets() + slot.fuel()));
  }

  private static MarketDefinition street(String strategy) {
    return Live.market(
        "slot: 1h, basis: controlled, defaults: {strategy: "
            + strategy
            + ", "
            + BATTERY
            + "}, participants: [{id: a}, {id: b}, {id: c}, {id: d, battery: none}]");
  }

  private static List<Map<String, Usage>> days(MarketDefinition market, Random random) {
    List<Map<String, Usage>> slots = new ArrayList<>();
    for (int hour = 0; hour < 96; hour++) {
      Map<String, Usage> slot = new HashMap<>();
      for (String id : market.participants().keySet()) {
        slot.put(
            id,
            new Usage(
                random.nextInt(100, 2000),
                Math.abs(hour % 24 - 12) < 4 ? random.nextInt(5000) : 0,
                null));
      }
      slots.add(slot);
    }
    return slots;
  }

  private static Played play(MarketDefinition market, List<Map<String, Usage>> readings) {
    return Played.of(new Script(market, Played.recording(market, readings)));
  }
}

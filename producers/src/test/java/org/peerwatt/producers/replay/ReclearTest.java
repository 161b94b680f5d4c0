package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Mechanisms;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.Energy;

/** Markets that clear again on late readings. */
class ReclearTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  @Test
  void aBuyerAndASellerWhoAreADayLateStillTrade() {
    Live live =
        new Live("slot: 1h, corrections: reclear, participants: [{id: buyer}, {id: seller}]");
    live.close(30);
    for (int slot = 0; slot < 8; slot++) {
      live.read("buyer", slot, 10_000, 0);
      live.read("seller", slot, 0, 10_000);
    }
    assertThat(live.progress().marked()).isNotNull();
    live.waitFor(MINUTE);

    assertThat(live.played().costs())
        .isEqualTo(Map.of("buyer", 14_000_000L, "seller", -14_000_000L));
    assertThat(live.progress().marked()).isNull();
    assertThat(live.played().all(Result.Cleared.class))
        .filteredOn(each -> each.clearing().volumeWh() > 0)
        .hasSize(8)
        .allMatch(each -> each.revision() == 1);
  }

  @Test
  void aSteadyDeliveryIsClearedWithinAMinuteAndNotForEachMeter() {
    int members = 60;
    Live live =
        new Live(
            "slot: 1h, corrections: reclear, participants: "
                + IntStream.range(0, members).mapToObj(i -> "{id: p" + i + "}").toList());
    live.close(3);
    for (int member = 0; member < members; member++) {
      live.read("p" + member, 0, member % 2 * 900, 500);
      live.waitFor(Duration.ofSeconds(1));
    }

    assertThat(live.played().all(Result.Cleared.class))
        .filteredOn(each -> each.revision() > 0)
        .hasSize(1);
    live.waitFor(MINUTE);
    assertThat(live.played().all(Result.Statement.class))
        .filteredOn(each -> each.revision() > 0)
        .hasSizeBetween(members, 2 * members);
  }

  @Test
  void forwardTradesAndOutsideOrdersStand() {
    for (String basis : List.of("metered", "controlled")) {
      Live live =
          new Live(
              "slot: 1h, corrections: reclear, basis: "
                  + basis
                  + ", participants: [{id: out, strategy: external, connection_kw: 5}, {id: a}]");
      live.send(new Input.Forecast("a", live.at(0), new Usage(1000, 0, null)));
      live.send(new Input.OrderRequest("1", live.at(0), Order.sell("out", 100_000, 2000)));
      live.close(0);
      live.read("out", 0, 0, 2000);
      live.read("a", 0, 2000, 0);
      live.waitFor(MINUTE);

      // The order meets the bid at 0.20. Only its first kWh could trade forward; the close is at
      // 0.175.
      assertThat(live.played().costs())
          .containsEntry("a", basis.equals("metered") ? 400_000L : 375_000L);
    }
  }

  @Test
  void aMarkedSlotOutlivesItsWindowUntilItIsCleared() {
    Live live =
        new Live("slot: 1h, corrections: reclear, correction_window: 2h, participants: [{id: a}]");
    live.close(1);
    live.read("a", 0, 1000, 0);
    live.close(9);
    live.waitFor(MINUTE);

    assertThat(live.played().statements().get(0).bill().cost()).isEqualTo(300_000);
  }

  @Test
  void theForecastBasisIsRefused() {
    assertThatThrownBy(
            () ->
                Live.market(
                    "slot: 1h, basis: forecast, corrections: reclear, participants: [{id: a}]"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("basis: controlled");
  }

  @Property(seed = "16", tries = 80)
  void lateShuffledRepeatedAndCorrectedReadingsGiveTheStatementsOfTheCorrectedFile(
      @ForAll long seed) {
    Random random = new Random(seed);
    List<String> mechanisms = List.copyOf(Mechanisms.names());
    String mechanism = mechanisms.get(random.nextInt(mechanisms.size()));
    MarketDefinition market =
        Live.market(
                "slot: 1h, corrections: reclear, netting: none, participants: [{id: p0}, {id: p1, strategy: lookahead}, {id: p2, strategy: lyapunov-storage}, {id: p3, battery: {capacity_kwh: 9, power_kw: 3}}]")
            .with("mechanism", mechanism);
    Live live = new Live(market);
    int slots = 12;
    StringBuilder file =
        new StringBuilder(
            "start,participant,import_kwh,export_kwh,charge_kwh,discharge_kwh,stored_kwh\n");
    List<Input> deliveries = new ArrayList<>();
    for (int slot = 0; slot < slots; slot++) {
      for (String id : market.participants().keySet()) {
        int last = random.nextInt(3);
        for (int revision = 0; revision <= last; revision++) {
          boolean battery = id.equals("p3");
          Measured values =
              Measured.of(
                  random.nextLong(3000),
                  random.nextLong(3000),
                  battery ? random.nextLong(900) : null,
                  battery ? 0L : null);
          Long storedWh = battery ? random.nextLong(9000) : null;
          deliveries.addAll(
              Collections.nCopies(
                  random.nextInt(1, 3),
                  new Input.Reading(
                      id, live.at(slot), null, Usage.ZERO, storedWh, revision, values, false)));
          if (revision == last) {
            file.append(live.at(slot) + "," + id);
            Stream.of(
                    values.importWh(),
                    values.exportWh(),
                    values.chargeWh(),
                    values.dischargeWh(),
                    storedWh)
                .forEach(wh -> file.append(",").append(wh == null ? "" : Energy.kwh(wh)));
            file.append("\n");
          }
        }
      }
    }
    Collections.shuffle(deliveries, random);

    for (Input reading : deliveries) {
      live.send(reading);
      if (random.nextInt(10) == 0) {
        live.close(random.nextInt(slots));
        live.waitFor(Duration.ofSeconds(random.nextInt(20)));
      }
    }
    live.waitFor(MINUTE);

    Played onTime = Played.ofFile(market, file.toString());
    assertThat(bills(live.played())).hasSize(4 * slots).isEqualTo(bills(onTime));
    assertThat(live.played().costs()).isEqualTo(onTime.costs());
  }

  private static List<List<Object>> bills(Played played) {
    return played.statements().stream()
        .map(each -> List.<Object>of(each.slot(), each.participant(), each.quality(), each.bill()))
        .toList();
  }
}

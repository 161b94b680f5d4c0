package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Mechanisms;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.marketfile.MarketFile;

/** What must hold in any market, tried on random ones that mix every strategy. */
class MarketLawsTest {
  private static final List<String> STRATEGIES =
      List.of(
          "self-consumption",
          "lookahead",
          "lyapunov-storage",
          "{name: lyapunov-storage, rules: paper}",
          "{name: lyapunov-demand, flexible_share: 0.3}",
          "{name: lyapunov-demand, rules: paper}",
          "price-response",
          "packet-reserve");
  private static final List<String> TARIFFS =
      List.of(
          "{import: 0.3, export: 0.08}",
          "{import: 0.2, export: 0.2}",
          "{import: [{price: 0.2}, {price: 0.5, from: '16:00', to: '21:00'}], export: 0}",
          "{import: {price: spot, markup: 0.1}, export: {price: spot}}");

  @Property(seed = "1", tries = 400)
  void energyAndMoneyBalanceAndBatteriesKeepTheirLimits(@ForAll long seed) {
    Random random = new Random(seed);
    MarketDefinition market = market(random, STRATEGIES);
    Played played = play(market, readings(random, market, 50), seed);

    Map<String, Long> levels = new HashMap<>();
    Map<Slot, Long> costs = new HashMap<>();
    for (Result.Statement statement : played.all(Result.Statement.class)) {
      Flows flows = statement.bill().flows();
      Battery battery = market.participants().get(statement.participant()).microgrid().battery();
      assertThat(
              flows.generationWh()
                  - flows.curtailedWh()
                  + flows.dischargeWh()
                  + flows.boughtWh()
                  + flows.importWh())
          .isEqualTo(flows.loadWh() + flows.chargeWh() + flows.soldWh() + flows.exportWh());
      assertThat(flows.storedWh()).isBetween(battery.minWh(), battery.capacityWh());
      assertThat(flows.chargeWh() + flows.dischargeWh()).isBetween(0L, battery.powerW());
      assertThat(
              (double) flows.storedWh()
                  - levels.getOrDefault(statement.participant(), battery.initialWh()))
          .isCloseTo(
              flows.chargeWh() * battery.chargeEfficiency()
                  - flows.dischargeWh() / battery.dischargeEfficiency(),
              within(1.0));
      levels.put(statement.participant(), flows.storedWh());
      costs.merge(statement.slot(), statement.bill().cost(), Long::sum);
    }
    assertThat(played.all(Result.Settled.class))
        .hasSize(50)
        .allSatisfy(
            slot -> {
              assertThat(slot.membersPay())
                  .isEqualTo(costs.get(slot.slot()))
                  .isEqualTo(slot.gridGets() + slot.operatorGets());
              assertThat(slot.operatorGets()).isNotNegative();
              assertThat(slot.flows().boughtWh()).isLessThanOrEqualTo(slot.flows().soldWh());
            });
  }

  @Property(seed = "2", tries = 100)
  void noDecisionDependsOnALaterReading(@ForAll long seed) {
    Random random = new Random(seed);
    MarketDefinition market =
        market(random, random.nextBoolean() ? List.of("lookahead") : STRATEGIES);
    List<Map<String, Usage>> readings = readings(random, market, 80);
    int cut = random.nextInt(1, 79);
    List<Map<String, Usage>> changed = new ArrayList<>(readings.subList(0, cut));
    changed.addAll(readings(random, market, 80 - cut));

    Played one = play(market, readings, seed);
    Played other = play(market, changed, seed);

    int statements = cut * market.participants().size();
    assertThat(other.all(Result.Bids.class).subList(0, cut))
        .isEqualTo(one.all(Result.Bids.class).subList(0, cut));
    assertThat(other.all(Result.Statement.class).subList(0, statements))
        .isEqualTo(one.all(Result.Statement.class).subList(0, statements));
    assertThat(other.all(Result.Statement.class)).isNotEqualTo(one.all(Result.Statement.class));
  }

  @Property(seed = "3", tries = 200)
  void flexibleLoadMeetsItsDeadlineAndNoneVanishes(@ForAll long seed) {
    Random random = new Random(seed);
    int deadline = random.nextInt(1, 12);
    MarketDefinition market =
        market(
                random,
                List.of(
                    "{name: lyapunov-demand, flexible_share: 0.6, deadline: " + deadline + "h}"))
            .with("basis", "metered");
    List<Map<String, Usage>> readings = readings(random, market, 60);
    List<Result.Statement> statements = play(market, readings, seed).all(Result.Statement.class);

    for (String id : market.participants().keySet()) {
      long[] asked = readings.stream().mapToLong(slot -> slot.get(id).loadWh()).toArray();
      long[] served =
          statements.stream()
              .filter(each -> each.participant().equals(id))
              .mapToLong(each -> each.bill().flows().loadWh())
              .toArray();
      Arrays.parallelPrefix(asked, Long::sum);
      Arrays.parallelPrefix(served, Long::sum);
      for (int slot = 0; slot < asked.length; slot++) {
        assertThat(served[slot])
            .isBetween(slot < deadline ? 0 : asked[slot - deadline], asked[slot]);
      }
      assertThat(served[59]).isEqualTo(asked[59]);
    }
  }

  @Property(seed = "4", tries = 100)
  void aMemberCanForbidGridCharging(@ForAll long seed) {
    Random random = new Random(seed);
    MarketDefinition market =
        market(random, List.of("{name: lookahead, grid_charging: false}"))
            .with("basis", "metered")
            .with("corrections", "grid");

    assertThat(play(market, readings(random, market, 72), seed).all(Result.Statement.class))
        .noneMatch(
            each -> each.bill().flows().chargeWh() > 0 && each.bill().flows().importWh() > 0);
  }

  @ParameterizedTest
  @CsvSource({"5000, 1000, 0, 24.353856", "0, 2000, 8000, 30.138196"})
  void theIterativeAuctionFindsTheFixedPointsAroundWhichThePaperCycles(
      long generation, long demand, long stored, double price) {
    MarketDefinition market =
        MarketFile.parse(
            "test",
            """
        {market: m, timezone: UTC, slot: 1h, currency: USD, tariff: {import: 33.2, export: 21.8}, mechanism: iterative-auction,
         defaults: {strategy: {name: price-response, own_share: 0}}, participants: [{id: b},
         {id: s, battery: {capacity_kwh: 10000, power_kw: 10000, charge_efficiency: 1, discharge_efficiency: 1, initial_kwh: %d}}]}
        """
                .formatted(stored));
    Clearing clearing =
        play(
                market,
                List.of(
                    Map.of(
                        "s",
                        new Usage(0, generation * 1000, null),
                        "b",
                        new Usage(demand * 1000, 0, null))),
                0)
            .all(Result.Cleared.class)
            .get(0)
            .clearing();

    assertThat(clearing.sellPrice() / 1e6).isCloseTo(price, within(3e-6));
    assertThat(clearing.figures().get("rounds")).isBetween(1.0, 64.0);
  }

  private static Played play(
      MarketDefinition market, List<Map<String, Usage>> readings, long seed) {
    Random random = new Random(seed);
    NavigableMap<Instant, Long> spot = new TreeMap<>();
    for (int hour = 0; hour < readings.size() && market.needsSpotPrices(); hour++) {
      spot.put(Played.START.plusSeconds(3600L * hour), random.nextLong(-200_000, 400_000));
    }
    return Played.of(new Script(market, Played.recording(market, readings), null, spot));
  }

  private static MarketDefinition market(Random random, List<String> strategies) {
    StringBuilder text =
        new StringBuilder("market: m\ntimezone: Europe/Vienna\nslot: 1h\ncurrency: EUR\n");
    text.append("tariff: ")
        .append(pick(random, TARIFFS))
        .append("\nmechanism: ")
        .append(pick(random, List.copyOf(Mechanisms.names())));
    text.append(
            pick(
                random,
                List.of(
                    "",
                    "",
                    "\nnetwork_fee: 0.01",
                    "\nrouter: {channels: 2, max_kw: 8}",
                    "\nbasis: forecast",
                    "\nbasis: controlled",
                    "\nbasis: controlled\nrouter: {channels: 2, max_kw: 8}",
                    "\ncorrections: reclear",
                    "\nconnection: {import_kw: 6, export_kw: 4}",
                    "\nbasis: controlled\nconnection: {import_kw: 6, export_kw: 4}")))
        .append("\nparticipants:\n");
    boolean located = random.nextInt(3) == 0;
    for (int i = random.nextInt(1, 7); i > 0; i--) {
      text.append("  - {id: p")
          .append(i)
          .append(", strategy: ")
          .append(pick(random, strategies))
          .append(
              pick(
                  random,
                  List.of(
                      "",
                      ", battery: {capacity_kwh: 6.4, power_kw: 5}",
                      ", battery: {capacity_kwh: 20, power_kw: 2, min_kwh: 2, initial_kwh: 9, charge_efficiency: 0.8}")))
          .append(pick(random, List.of("", "", ", export_limit_kw: 1", ", tariff: {import: 0.6}")))
          .append(located ? ", location: {x_km: " + random.nextInt(20) + ", y_km: 0}}\n" : "}\n");
    }
    return MarketFile.parse("test", text.toString());
  }

  private static List<Map<String, Usage>> readings(
      Random random, MarketDefinition market, int slots) {
    return IntStream.range(0, slots)
        .mapToObj(
            slot ->
                market.participants().keySet().stream()
                    .collect(
                        Collectors.toMap(
                            id -> id,
                            id ->
                                new Usage(
                                    random.nextInt(4000),
                                    Math.max(0, random.nextInt(-5000, 8000)),
                                    null))))
        .toList();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

package org.peerwatt.producers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.forecasting.Forecaster;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.charging.ChargingFile;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.producers.meters.MeterFiles;
import org.peerwatt.testing.Outside;

/** A year of seventeen real homes, against figures that were computed independently. */
@Tag("slow")
class RealHomesTest {
  private static Recording readings;

  @BeforeEach
  void readOnce() {
    if (readings != null) {
      return;
    }
    readings =
        MeterFiles.open(
            List.of(Outside.shared("data/homes-17/readings.csv")),
            market("pool"),
            ReadOptions.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "alone, 32473.98, 0.005",
    "pool, 29201.99, 0.005",
    "batteries-alone, 24445.90, 12",
    "batteries-pool, 22993.91, 11"
  })
  void costsWhatTheReferenceDoes(String name, double cost, double tolerance) {
    assertThat(play(market(name)).total()).isCloseTo(cost, within(tolerance));
  }

  @Test
  void lookaheadComesNearPerfectForesightAndLeavesNoHomeWorseOff() {
    Played lookahead = play(with("lookahead", "uniform-price"));

    assertThat(lookahead.total()).isBetween(17_272.60, 17_490.0);
    Map<String, Long> alone = play(market("batteries-alone")).costs();
    assertThat(lookahead.costs())
        .allSatisfy((home, cost) -> assertThat(cost).isLessThan(alone.get(home)));
  }

  @Test
  void realBatteriesBeatSharedInvertersAndLeaveNoHomeWorseOff() {
    Played controlled = play(with("lookahead", "uniform-price").with("basis", "controlled"));

    assertThat(controlled.total()).isBetween(17_272.60, 18_350.0);
    Map<String, Long> alone = play(market("batteries-alone")).costs();
    assertThat(controlled.costs())
        .allSatisfy((home, cost) -> assertThat(cost).isLessThan(alone.get(home)));
  }

  @Test
  void carsAndBatteriesShareSixtyKilowatts() {
    MarketDefinition market =
        with("lookahead", "uniform-price").with("connection", Map.of("import_kw", 60));
    Played played =
        Played.of(
            new Script(market, readings)
                .charging(ChargingFile.read(Outside.shared("data/homes-17/charging.csv"), market)));

    List<Result.Statement> statements = played.all(Result.Statement.class);
    assertThat(played.total()).isBetween(25_278.0, 26_050.0);
    assertThat(statements.stream().mapToLong(Result.Statement::costAlone).sum() / 1e6)
        .isCloseTo(36_067, within(1.0));
    assertThat(statements.stream().mapToLong(each -> each.bill().carWh()).sum() / 1e3)
        .isCloseTo(36_718.77, within(0.01));
    assertThat(played.all(Result.Settled.class))
        .filteredOn(slot -> slot.flows().importWh() - slot.flows().exportWh() > 60_000)
        .hasSizeLessThanOrEqualTo(5);
  }

  @Test
  void perfectForecastsGiveTheMeteredBills() {
    MarketDefinition market = market("batteries-pool");

    assertThat(
            Played.of(
                    new Script(
                        market.with("basis", "forecast"), readings, readings, new TreeMap<>()))
                .costs())
        .isEqualTo(play(market).costs());
  }

  @ParameterizedTest
  @CsvSource({
    "lyapunov-demand, truthful-auction",
    "price-response, iterative-auction",
    "packet-reserve, packet-auction"
  })
  void eachPapersPairTradesARealShareOfTheSurplus(String strategy, String mechanism) {
    Flows flows = play(with(strategy, mechanism)).flows();

    System.out.printf(
        "%s trades %d kWh and exports %d kWh%n",
        mechanism, flows.soldWh() / 1000, flows.exportWh() / 1000);
    assertThat(flows.soldWh()).isGreaterThan((flows.soldWh() + flows.exportWh()) / 10);
  }

  @Test
  void theForecasterBeatsSameAsYesterday() {
    Map<String, Forecaster> forecasters = new HashMap<>();
    List<Map<String, Usage>> past = new ArrayList<>();
    double[] errors = new double[4];
    readings
        .slots()
        .forEachRemaining(
            data -> {
              data.usage()
                  .forEach(
                      (home, usage) -> {
                        Forecaster forecaster = forecasters.getOrDefault(home, Forecaster.NEW);
                        if (past.size() >= 24) {
                          // At a slot's gate the slot before it has not ended, so its reading is
                          // not yet known.
                          Usage forecast = forecaster.forecast(data.slot());
                          Usage yesterday = past.get(past.size() - 24).get(home);
                          errors[0] += Math.abs(forecast.loadWh() - usage.loadWh());
                          errors[1] += Math.abs(yesterday.loadWh() - usage.loadWh());
                          errors[2] += Math.abs(forecast.generationWh() - usage.generationWh());
                          errors[3] += Math.abs(yesterday.generationWh() - usage.generationWh());
                        }
                        if (!past.isEmpty()) {
                          forecasters.put(
                              home,
                              forecaster.learn(
                                  data.slot().plus(-1), past.get(past.size() - 1).get(home)));
                        }
                      });
              past.add(data.usage());
            });

    System.out.println(
        "Mean absolute error in Wh, of load and generation, each beside yesterday's: "
            + Arrays.stream(errors)
                .mapToObj(sum -> Math.round(sum / 17 / (past.size() - 24)))
                .toList());
    assertThat(errors[0]).isLessThan(errors[1]);
    assertThat(errors[2]).isLessThan(errors[3]);
  }

  private static MarketDefinition market(String name) {
    return MarketFile.read(Outside.shared("markets/homes-17-" + name + ".yaml"));
  }

  private static MarketDefinition with(String strategy, String mechanism) {
    MarketDefinition market = market("batteries-pool");
    return market
        .with("mechanism", mechanism)
        .with(
            "defaults",
            ((Node.Keys) market.document().values().get("defaults"))
                .with("strategy", Node.of(strategy)));
  }

  private static Played play(MarketDefinition market) {
    return Played.of(new Script(market, readings));
  }
}

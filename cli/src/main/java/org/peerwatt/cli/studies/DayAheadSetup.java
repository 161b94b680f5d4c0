package org.peerwatt.cli.studies;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.producers.scenarios.Scenario;

/** The {@code day-ahead} example, changed to all that Chen 2023 states of its case. */
final class DayAheadSetup {
  /** The paper's MG1 to MG3. */
  static final List<String> MEMBERS = List.of("north", "east", "south");

  /** Enough for the surpluses that the paper describes: MG1's at night, and MG3's by day. */
  static final Plants PLANTS = new Plants(List.of(1, 1, 4), List.of(2, 1, 1));

  static final double FUEL_PER_KWH = 0.16;

  private static final int[] PEAKS_KW = {1470, 1750, 2150};
  private static final int SOLAR_KW = 650;
  private static final int WIND_KW = 550;

  /** Load by the hour, as a share of its peak, which the paper puts late in the day. */
  private static final List<Double> LOAD =
      List.of(
          .6, .55, .5, .5, .5, .55, .6, .65, .7, .7, .7, .7, .7, .7, .7, .7, .75, .85, .95, 1., 1.,
          .95, .9, .8);

  /** How many solar and wind plants each member has. */
  record Plants(List<Integer> solar, List<Integer> wind) {}

  private DayAheadSetup() {}

  /** The seed's first summer day whose weather gives the two surpluses that the paper describes. */
  static Scenario day(int seed) {
    Scenario example =
        Scenario.named("day-ahead")
            .with("seed", seed)
            .with("days", 1)
            .with("groups", groups(PLANTS));
    return IntStream.range(0, 60 * 70)
        .mapToObj(i -> example.with("start", LocalDate.of(2025 + i / 60, 6, 1).plusDays(i % 60)))
        .filter(DayAheadSetup::hasSurpluses)
        .findFirst()
        .orElseThrow();
  }

  /** A day on which all three have the same generator, and errors with Table 3's variances. */
  static Script script(Scenario day, Plants plants) {
    Script script = Setups.script(day.with("groups", groups(plants)));
    return fuel(
        Setups.with(script, "day_ahead: {load_error: 0.03, generation_error: 0.0686}"),
        List.of(FUEL_PER_KWH, FUEL_PER_KWH, FUEL_PER_KWH));
  }

  /**
   * The same with half a generator at each end of the feeder, so that each can hold its voltage
   * alone.
   */
  static Script generatorsAtBothEnds(Script day) {
    String half =
        "min_kw: 50, max_kw: 500, cost_per_kwh: 0.16, quadratic_cost: 0.00006, cost_per_hour: 2.5, start_cost: 7.5";
    return Setups.withEach(
        day,
        id -> Setups.yaml("day_ahead: {generators: [{bus: 5, %s}, {bus: 8, %s}]}", half, half));
  }

  private static boolean hasSurpluses(Scenario day) {
    List<Map<String, Usage>> hours = new ArrayList<>();
    day.recording().slots().forEachRemaining(slot -> hours.add(slot.usage()));
    return requireNonNull(hours.get(3).get("north")).surplusWh() > 0
        && requireNonNull(hours.get(4).get("north")).surplusWh() > 0
        && requireNonNull(hours.get(12).get("south")).surplusWh() > 0;
  }

  private static List<Node> groups(Plants plants) {
    double dailyShare = LOAD.stream().flatMapToDouble(DoubleStream::of).sum();
    return IntStream.range(0, MEMBERS.size())
        .mapToObj(
            m ->
                Setups.yaml(
                    "{participants: %s, load: {kind: hourly, weights: %s, daily_kwh: %.1f}, generation: [{kind: solar, rated_kw: %s}, {kind: wind, rated_kw: %s}]}",
                    MEMBERS.get(m),
                    LOAD,
                    PEAKS_KW[m] * dailyShare,
                    SOLAR_KW * plants.solar().get(m),
                    WIND_KW * plants.wind().get(m)))
        .toList();
  }

  /** The same with one generator each, alike but for the price of its fuel. */
  static Script fuel(Script day, List<Double> perKwh) {
    return Setups.withEach(
        day,
        id ->
            Setups.yaml(
                "day_ahead: {generators: [{bus: 5, min_kw: 100, max_kw: 1000, cost_per_kwh: %s, quadratic_cost: 0.00003, cost_per_hour: 5, start_cost: 15}]}",
                perKwh.get(MEMBERS.indexOf(id))));
  }
}

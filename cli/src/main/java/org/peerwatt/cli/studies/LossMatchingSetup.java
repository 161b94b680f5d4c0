package org.peerwatt.cli.studies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.producers.scenarios.Scenario;

/** The {@code loss-matching} example, with the inputs that Zhu 2022 leaves open as arguments. */
final class LossMatchingSetup {
  static final List<String> MEMBERS =
      IntStream.rangeClosed(1, 10).mapToObj(i -> "mg-" + i).toList();
  static final int DAYS = 90;

  /**
   * These two are fitted to the paper's three figures without trading, and the example has the
   * same.
   */
  static final double SUNSHINE = 1;

  static final double DAYTIME_SHARE = 0.2;

  private static final double SIDE_KM = 50;

  /** Table 1's daily means. */
  private static final int[] LOAD_KWH = {
    40160, 38200, 47660, 32430, 46820, 46350, 31530, 31770, 47760, 38940
  };

  private static final int[] SOLAR_KWH = {
    37210, 37310, 73290, 21300, 73390, 73570, 21350, 21500, 73390, 37000
  };

  private LossMatchingSetup() {}

  /**
   * The weather and loads of a seed.
   *
   * @param daytimeShare the part of each load that follows business hours and not a home's
   */
  static Scenario scenario(int seed, double sunshine, double daytimeShare) {
    List<Node> groups = new ArrayList<>();
    for (int m = 0; m < MEMBERS.size(); m++) {
      long daytimeKwh = Math.round(daytimeShare * LOAD_KWH[m]);
      groups.add(
          Setups.yaml(
              "{participants: %s, load: [{kind: residential, daily_kwh: %s}, {kind: commercial, daily_kwh: %s}], generation: {kind: solar, daily_kwh: %s}}",
              MEMBERS.get(m), LOAD_KWH[m] - daytimeKwh, daytimeKwh, SOLAR_KWH[m]));
    }
    return Scenario.named("loss-matching")
        .with("seed", seed)
        .with("climate", Map.of("latitude", -26, "sunshine", sunshine))
        .with("groups", groups);
  }

  /** Layout 1 is drawn at random. In layout 2, MG5 changes places with MG3, and in 3 with MG6. */
  static Script placed(Script script, int seed, int layout) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Node> places = new ArrayList<>();
    for (int m = 0; m < MEMBERS.size(); m++) {
      places.add(
          Setups.yaml(
              "location: {x_km: %.1f, y_km: %.1f}",
              random.nextDouble(SIDE_KM), random.nextDouble(SIDE_KM)));
    }
    Collections.swap(places, 4, List.of(4, 2, 5).get(layout - 1));
    return Setups.withEach(script, id -> places.get(MEMBERS.indexOf(id)));
  }
}

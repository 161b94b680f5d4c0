package org.peerwatt.cli.studies;

import java.util.List;
import java.util.LongSummaryStatistics;
import org.peerwatt.market.settings.Node;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.producers.scenarios.Scenario;

/** The {@code truthful-auction} example, with V worked out for the prices of a seed. */
final class TruthfulAuctionSetup {
  static final double STORAGE_KWH = 3000;

  private TruthfulAuctionSetup() {}

  /** One of the paper's two types of microgrid, with its energy in kWh for a slot. */
  enum Size {
    SMALL("small-", 100, 200, 200),
    LARGE("large-", 200, 400, 600);

    private final String prefix;

    /** T_min, which is also ε. */
    final int leastLoad;

    /** T_max. */
    final int mostLoad;

    private final int meanWind;

    Size(String prefix, int leastLoad, int mostLoad, int meanWind) {
      this.prefix = prefix;
      this.leastLoad = leastLoad;
      this.mostLoad = mostLoad;
      this.meanWind = meanWind;
    }

    static Size of(String id) {
      return id.startsWith(SMALL.prefix) ? SMALL : LARGE;
    }

    /** Equation 23, for a battery of a size. */
    double weight(Script script, double storageKwh) {
      LongSummaryStatistics prices = prices(script);
      return (storageKwh - mostLoad - leastLoad) / Run.units(prices.getMax() - prices.getMin());
    }

    private Node group(double ownWind) {
      String load =
          "{kind: random, kw: {from: " + leastLoad + ", to: " + mostLoad + "}, flexible: ";
      return Setups.yaml(
          "{participants: %s*, load: [%s0}, %s1}], generation: {kind: wind, daily_kwh: %s, own_wind: %s}}",
          prefix, load, load, 24 * meanWind, ownWind);
    }
  }

  static Scenario scenario(int seed, double ownWind) {
    return Scenario.named("truthful-auction")
        .with("seed", seed)
        .with("groups", List.of(Size.SMALL.group(ownWind), Size.LARGE.group(ownWind)));
  }

  static Script script(Scenario scenario) {
    return weighted(Setups.script(scenario), STORAGE_KWH);
  }

  /** The same with the greatest V that equation 23 allows a battery of a size. */
  static Script weighted(Script script, double storageKwh) {
    return Setups.withEach(
        script,
        id ->
            Setups.yaml(
                "strategy: {v: %.0f, max_price: %.6f}",
                Math.floor(Size.of(id).weight(script, storageKwh)), highestPrice(script)));
  }

  static double highestPrice(Script script) {
    return Run.units(prices(script).getMax());
  }

  private static LongSummaryStatistics prices(Script script) {
    LongSummaryStatistics prices = new LongSummaryStatistics();
    script
        .readings()
        .slots()
        .forEachRemaining(data -> prices.accept(script.spotPerKwh(data.slot())));
    return prices;
  }
}

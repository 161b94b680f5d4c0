package org.peerwatt.cli.studies;

import java.util.List;
import java.util.Map;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.producers.scenarios.Scenario;

/**
 * The data of the {@code iterative-auction} example, with the sizes that Zhang 2020 leaves open.
 *
 * @param load the kind of each buyer's load
 * @param loadKwh each buyer's daily mean
 * @param solarKw each seller's rating
 */
record IterativeAuctionSetup(
    int seed, double sunshine, String load, double loadKwh, double solarKw) {
  private static final int MOST_FITS = 12;
  private static final double FIT_TOLERANCE = 5e-4;

  /** The paper's two weeks, with Table 1's sums without storage. */
  enum Week {
    SUNNY("Sunny", 0.9, 121_260, 124_130),
    DULL("Dull", 0.3, 125_410, 56_170);

    final String label;
    final double sunshine;
    private final double buyersPay;
    private final double sellersEarn;

    Week(String label, double sunshine, double buyersPay, double sellersEarn) {
      this.label = label;
      this.sunshine = sunshine;
      this.buyersPay = buyersPay;
      this.sellersEarn = sellersEarn;
    }
  }

  /** The sizes at which buyers pay and sellers earn, without storage, what they do in the paper. */
  static IterativeAuctionSetup fitted(int seed, Week week, double sunshine, String load) {
    IterativeAuctionSetup setup = new IterativeAuctionSetup(seed, sunshine, load, 2870, 1000);
    for (int i = 0; i < MOST_FITS; i++) {
      Run run = Run.of(storing(setup.script(7), 0));
      double buying = week.buyersPay / run.group("buyer-").cost();
      double selling = week.sellersEarn / -run.group("seller-").cost();
      if (Math.max(Math.abs(buying - 1), Math.abs(selling - 1)) < FIT_TOLERANCE) {
        break;
      }
      setup =
          new IterativeAuctionSetup(
              seed, sunshine, load, setup.loadKwh * buying, setup.solarKw * selling);
    }
    return setup;
  }

  /** The same with a battery for each seller that can fill in an hour. */
  static Script storing(Script script, int kwh) {
    return Setups.with(script, "defaults: {battery: {capacity_kwh: %s, power_kw: %s}}", kwh, kwh);
  }

  IterativeAuctionSetup under(double otherSunshine) {
    return new IterativeAuctionSetup(seed, otherSunshine, load, loadKwh, solarKw);
  }

  Script script(int days) {
    return Setups.script(
        Scenario.named("iterative-auction")
            .with("seed", seed)
            .with("days", days)
            .with("climate", Map.of("latitude", 42, "sunshine", sunshine))
            .with(
                "groups",
                List.of(
                    Setups.yaml(
                        "{participants: seller-*, generation: {kind: solar, rated_kw: %.1f}}",
                        solarKw),
                    Setups.yaml(
                        "{participants: buyer-*, load: {kind: %s, daily_kwh: %.1f}}",
                        load, loadKwh))));
  }
}

package org.peerwatt.producers.scenarios;

import java.util.List;
import org.peerwatt.market.settings.Section;

/**
 * Wholesale prices that peak morning and evening, and that fall with the scenario's own sun and
 * wind.
 *
 * @param basePerKwh the price on a calm night, in millionths
 * @param swing how far the price moves, as a multiple of the usual
 */
record SpotModel(long basePerKwh, double swing, Noise noise) {
  /** Reads the {@code spot_prices} block. */
  static SpotModel from(Section keys, Noise noise) {
    return new SpotModel(keys.get("base", "0.09").price(), keys.number("swing", 1, 0, 10), noise);
  }

  long pricePerKwh(List<Moment> moments) {
    double change = moments.stream().mapToDouble(this::change).average().orElseThrow();
    return Math.round(basePerKwh * (1 + swing * change));
  }

  private double change(Moment moment) {
    double peaks = 0.45 * bump(moment.clockHour() - 8) + 0.8 * bump(moment.clockHour() - 19.5);
    return (moment.weekend() ? 0.6 * peaks - 0.15 : peaks)
        - 0.9 * moment.clearness() * Math.max(0, moment.sun().up())
        - 0.03 * moment.wind().metresPerSecond()
        + 0.08 * noise.drift(moment.hours() / 3);
  }

  private static double bump(double hoursOff) {
    return StrictMath.exp(-hoursOff * hoursOff / 6);
  }
}

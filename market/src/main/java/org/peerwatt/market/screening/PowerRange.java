package org.peerwatt.market.screening;

import org.jspecify.annotations.Nullable;
import org.peerwatt.market.units.Energy;

/**
 * How much energy a site can be believed to move in a given time.
 *
 * @param peakW the highest mean power that it is trusted to have had; 0 while there is none
 * @param maxW the limit that its market file states, which then decides alone; or null
 */
public record PowerRange(double peakW, @Nullable Long maxW) {
  /** More than a house's connection carries, so that no new appliance is ever doubted. */
  private static final double HOUSE_W = 50_000;

  /** Believed of a site with no history, and of any site that keeps it up. */
  private static final double PLANT_W = 1_000_000;

  private static final double SUDDEN_FACTOR = 20;
  private static final double SUSTAINED_FACTOR = 100;
  private static final double USUAL_FACTOR = 4;
  private static final double HOUSE_FOR_DAYS_W = 5_000;
  private static final long DAY_SECONDS = 86_400;

  /** A shorter interval counts as this long, because a register may tick in whole kWh. */
  private static final long SHORTEST_SECONDS = 900;

  /**
   * The range of a site whose whole series is at hand.
   *
   * @param nearTopW what all but a few of its values stay under
   * @param commonW what most of them stay under
   */
  public static PowerRange seen(double nearTopW, double commonW, @Nullable Long maxW) {
    return new PowerRange(
        nearTopW <= Math.max(PLANT_W, USUAL_FACTOR * commonW) ? nearTopW : commonW, maxW);
  }

  /** Whether an energy is believed at once. */
  public boolean allows(double wh, long seconds) {
    if (maxW != null) {
      return wh <= 1 + maxW * (double) seconds / 3600;
    }
    if (peakW == 0) {
      return watts(wh, seconds) <= PLANT_W;
    }
    // No site keeps up its wildest hour for weeks, which a meter swapped in an outage would mimic.
    long daySeconds = Math.min(DAY_SECONDS, Math.max(SHORTEST_SECONDS, seconds));
    return wh * 3600
        <= Math.max(HOUSE_W, SUDDEN_FACTOR * peakW) * daySeconds
            + Math.max(HOUSE_FOR_DAYS_W, USUAL_FACTOR * peakW) * Math.max(0, seconds - DAY_SECONDS);
  }

  /** Whether an energy is much like those that the site has had. */
  public boolean usual(double wh, long seconds) {
    return allows(wh, seconds)
        && watts(wh, seconds) <= (peakW == 0 ? HOUSE_W : USUAL_FACTOR * peakW);
  }

  /** Whether two doubtful intervals in a row bear each other out. */
  public boolean confirms(double firstWh, long firstSeconds, double secondWh, long secondSeconds) {
    double firstW = watts(firstWh, firstSeconds);
    double secondW = watts(secondWh, secondSeconds);
    double highW = Math.max(firstW, secondW);
    return maxW == null
        && Math.max(firstWh, secondWh) <= Energy.MAX_WH
        && highW <= 10 * Math.min(firstW, secondW)
        && (peakW == 0 || highW <= Math.max(PLANT_W, SUSTAINED_FACTOR * peakW));
  }

  /** The range once an energy has been accepted. */
  public PowerRange after(double wh, long seconds) {
    double watts = watts(wh, seconds);
    return watts > peakW ? new PowerRange(watts, maxW) : this;
  }

  /** The mean power by which an interval is judged. */
  public static double watts(double wh, long seconds) {
    return wh * 3600 / Math.max(SHORTEST_SECONDS, seconds);
  }
}

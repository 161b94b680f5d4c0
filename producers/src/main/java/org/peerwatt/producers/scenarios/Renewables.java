package org.peerwatt.producers.scenarios;

/** The output of panels and turbines, as a share of their rating. */
final class Renewables {
  private static final double TILT = Math.toRadians(30);

  /** What is left after heat, dirt, cables and the inverter. */
  private static final double PERFORMANCE = 0.85;

  private static final double CUT_IN = 3;
  private static final double RATED = 12;
  private static final double CUT_OUT = 25;

  private Renewables() {}

  /** Tilted panels, turned some degrees west of the equator. Cloud scatters the beam. */
  static Profile solar(double westDegrees, Noise noise) {
    double up = StrictMath.cos(TILT);
    double towardsEquator = StrictMath.sin(TILT) * StrictMath.cos(Math.toRadians(westDegrees));
    double west = StrictMath.sin(TILT) * StrictMath.sin(Math.toRadians(westDegrees));
    return moment -> {
      Moment.Sun sun = moment.sun();
      if (sun.up() <= 0) {
        return 0;
      }
      double shared = moment.clearness();
      double clear = shared + 0.28 * shared * (1 - shared) * noise.normal(moment.slot());
      double facing = up * sun.up() + towardsEquator * sun.towardsEquator() + west * sun.west();
      double diffuse = 0.1 + 0.15 * (1 - clear) * sun.up();
      return PERFORMANCE * sun.beamKwPerM2() * (clear * Math.max(0, facing) + diffuse);
    };
  }

  /**
   * A turbine whose power grows with the cube of the wind up to its rated speed.
   *
   * @param ownWind from 0, in the wind that all share, to 1, in a wind of its own
   */
  static Profile wind(double ownWind, Noise noise) {
    Noise east = noise.fork("east");
    Noise north = noise.fork("north");
    return moment -> {
      Moment.Wind shared = moment.wind();
      Moment.Wind own = Moment.Wind.at(moment.hours(), shared.meanMetresPerSecond(), east, north);
      double speed =
          shared.mixed(own, ownWind).metresPerSecond() * (1 + 0.1 * noise.drift(moment.hours()));
      return speed < CUT_IN || speed > CUT_OUT
          ? 0
          : Math.min(1, (cube(speed) - cube(CUT_IN)) / (cube(RATED) - cube(CUT_IN)));
    };
  }

  private static double cube(double value) {
    return value * value * value;
  }
}

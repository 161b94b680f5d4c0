package org.peerwatt.producers.scenarios;

/**
 * An instant's calendar and weather, which all participants share.
 *
 * @param slot the index of the slot that it lies in
 * @param hours since 1970
 * @param day the local date, as days since 1970
 * @param clockHour the local time, from 0 to 24
 * @param winter 1 in midwinter and -1 in midsummer; nearer 0 towards the equator
 * @param clearness from 0, overcast, to 1, cloudless
 */
record Moment(
    long slot,
    double hours,
    long day,
    double clockHour,
    boolean weekend,
    double winter,
    Sun sun,
    double clearness,
    Wind wind) {
  /**
   * The wind as two standard normal components, which give a Rayleigh speed, the usual model for a
   * site.
   */
  record Wind(double meanMetresPerSecond, double east, double north) {
    static Wind at(double hours, double meanMetresPerSecond, Noise east, Noise north) {
      return new Wind(meanMetresPerSecond, east.drift(hours / 17), north.drift(hours / 11));
    }

    double metresPerSecond() {
      return meanMetresPerSecond * Math.sqrt((east * east + north * north) * 2 / Math.PI);
    }

    /** A wind as strong on average, which takes a share of its variance from another. */
    Wind mixed(Wind other, double share) {
      double kept = Math.sqrt(1 - share);
      double taken = Math.sqrt(share);
      return new Wind(
          meanMetresPerSecond,
          kept * east + taken * other.east,
          kept * north + taken * other.north);
    }
  }

  /**
   * The unit vector to the sun, and its strength under a clear sky.
   *
   * @param beamKwPerM2 on a surface that faces it; 0 at night
   */
  record Sun(double up, double towardsEquator, double west, double beamKwPerM2) {}
}

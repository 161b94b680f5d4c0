package org.peerwatt.producers.series;

/**
 * What one row says about an interval.
 *
 * @param part which of a track's summed parts it is of
 * @param origin its file and line, and whether it is an estimate
 */
record Claim(int part, long start, long seconds, long value, long origin) {
  long end() {
    return start + seconds;
  }

  boolean estimated() {
    return (origin & Samples.ESTIMATE) != 0;
  }
}

package org.peerwatt.market.screening;

/**
 * What one register counted between two of its readings. It replaces earlier counts that it covers.
 * Times are seconds since 1970.
 */
public record Count(long from, long to, long amount, Kind kind) {
  /** How far an amount is known. */
  public enum Kind {
    EXACT,
    /** The register started again, so what it counted just before that is a guess. */
    ESTIMATED,
    /** A value is held back, and the amount is 0. */
    UNKNOWN
  }

  public long seconds() {
    return to - from;
  }
}

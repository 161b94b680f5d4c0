package org.peerwatt.market.screening;

import org.jspecify.annotations.Nullable;

/** Decides whether to believe the energy of an interval. */
public final class IntervalRule {
  private IntervalRule() {}

  /** An energy between two times, which are seconds since 1970. */
  public record Interval(long from, long to, double wh) {
    public long seconds() {
      return to - from;
    }
  }

  /** What to do with an interval. */
  public enum Verdict {
    ACCEPT,
    /** Accept it, and the one that was held back beside it. */
    ACCEPT_BOTH,
    HOLD_BACK
  }

  /**
   * Judges an interval.
   *
   * @param held the latest one that was held back, or null
   */
  public static Verdict judge(PowerRange range, @Nullable Interval held, Interval next) {
    if (held != null
        && (held.to == next.from || next.to == held.from)
        && range.confirms(held.wh, held.seconds(), next.wh, next.seconds())) {
      return Verdict.ACCEPT_BOTH;
    }
    return range.allows(next.wh, next.seconds()) ? Verdict.ACCEPT : Verdict.HOLD_BACK;
  }
}

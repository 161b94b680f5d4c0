package org.peerwatt.market.settlement;

import java.time.YearMonth;

/**
 * One participant's demand charge in one month so far.
 *
 * @param real what it drew
 * @param alone what it would have drawn with no market
 */
public record MonthPeak(YearMonth month, Peak real, Peak alone) {
  /**
   * A running peak.
   *
   * @param wh the most drawn in a slot
   * @param finalWh the same over the slots that can no longer be corrected
   * @param charged what the month's statements have carried for it, in millionths
   */
  public record Peak(long wh, long finalWh, long charged) {
    /** Before the month's first slot. */
    public static final Peak NONE = new Peak(0, 0, 0);
  }
}

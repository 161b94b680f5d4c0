package org.peerwatt.market.connection;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.units.Energy;

/**
 * How a community used its connection over some slots. Powers are means over a slot, of import less
 * export.
 *
 * @param highest the highest limits that applied, which are the standing ones unless all were
 *     lowered
 */
public record ConnectionUse(long peakImportW, long peakExportW, Limits highest, long slotsOver) {
  /** Over no slots. */
  public static final ConnectionUse NONE = new ConnectionUse(0, 0, Limits.NONE, 0);

  /** With one more slot. */
  public ConnectionUse plus(long netImportWh, Duration slot, Limits limits) {
    long watts = Math.round(netImportWh * 3600.0 / slot.toSeconds());
    Long limitW = netImportWh >= 0 ? limits.importW() : limits.exportW();
    boolean over = limitW != null && Math.abs(netImportWh) > Energy.over(limitW, slot);
    return new ConnectionUse(
        Math.max(peakImportW, watts),
        Math.max(peakExportW, -watts),
        new Limits(
            higher(highest.importW(), limits.importW()),
            higher(highest.exportW(), limits.exportW())),
        slotsOver + (over ? 1 : 0));
  }

  /** Whether any slot had a limit. */
  public boolean limited() {
    return !highest.equals(Limits.NONE);
  }

  private static @Nullable Long higher(@Nullable Long one, @Nullable Long other) {
    return one == null || (other != null && other > one) ? other : one;
  }
}

package org.peerwatt.market.bidding;

import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.units.Shares;

/**
 * A participant's own energy in one slot, measured or forecast, before any battery or trade.
 *
 * @param flexibleWh the part of the load that may wait, or null if the meter does not say
 */
public record Usage(long loadWh, long generationWh, @Nullable Long flexibleWh) {
  /** No load and no generation. */
  public static final Usage ZERO = new Usage(0, 0, null);

  /** The same with no load that may wait. */
  public Usage firm() {
    return new Usage(loadWh, generationWh, 0L);
  }

  /** Generation less load. */
  public long surplusWh() {
    return generationWh - loadWh;
  }

  /** The sum of two. The flexible part is unknown only if it is for both. */
  public Usage plus(Usage other) {
    Long flexible = flexibleWh;
    if (other.flexibleWh != null) {
      flexible = other.flexibleWh + (flexibleWh == null ? 0 : flexibleWh);
    }
    return new Usage(loadWh + other.loadWh, generationWh + other.generationWh, flexible);
  }

  /** The share between two marks on a scale from 0 to a whole. Adjoining shares lose nothing. */
  public Usage part(long from, long to, long whole) {
    LongUnaryOperator share = wh -> Shares.scale(wh, to, whole) - Shares.scale(wh, from, whole);
    long load = share.applyAsLong(loadWh);
    Long flexible = flexibleWh == null ? null : Math.min(load, share.applyAsLong(flexibleWh));
    return new Usage(load, share.applyAsLong(generationWh), flexible);
  }
}

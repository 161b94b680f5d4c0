package org.peerwatt.market.lyapunov;

import java.time.Duration;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.tariff.GridPrices;

/** Looks at the import prices that are known for the time ahead. */
final class ComingPrices {
  /** How far ahead the strategy ever looks. */
  static final Duration FURTHEST = Duration.ofDays(1);

  /** Shorter slots are sampled at this spacing, which bounds the work. */
  private static final Duration STEP = Duration.ofMinutes(15);

  private ComingPrices() {}

  /** The highest from this slot to the first that starts a given time later, or after that. */
  static long highest(SlotView view, Duration within) {
    long slotSeconds = view.slot().length().toSeconds();
    int stride = (int) Math.max(1, STEP.toSeconds() / slotSeconds);
    long highest = view.grid().importPerKwh();
    for (int ahead = stride; (ahead - stride) * slotSeconds < within.toSeconds(); ahead += stride) {
      GridPrices then = view.outlook().ahead(ahead);
      if (then == null) {
        break;
      }
      highest = Math.max(highest, then.importPerKwh());
    }
    return highest;
  }
}

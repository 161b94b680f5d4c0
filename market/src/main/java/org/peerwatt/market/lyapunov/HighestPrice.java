package org.peerwatt.market.lyapunov;

import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.tariff.Tariff;

/**
 * The highest import price, from which V and the queues' bounds follow. Both papers take it to be a
 * constant. A spot price has no highest, so unless one is stated the highest so far stands in.
 *
 * @param looksAhead whether the highest of the coming day stands in instead
 */
record HighestPrice(@Nullable Long statedPerKwh, boolean looksAhead) {
  private static final String SO_FAR = "highest_import_micros_per_kwh";

  /** Reads {@code max_price}. Households plan on the prices that are out, as the papers do not. */
  static HighestPrice from(Section settings, LyapunovStorageKind.Variant variant) {
    return new HighestPrice(
        settings.find("max_price").map(HighestPrice::stated).orElse(null),
        variant == LyapunovStorageKind.Variant.HOUSEHOLD);
  }

  private static long stated(Value value) {
    if (value.price() <= 0) {
      throw value.error("must be above 0. Give the highest import price that you expect.");
    }
    return value.price();
  }

  /** At least 1, since it divides. */
  long perKwh(Queues queues, SlotView view) {
    return Math.max(1, statedPerKwh != null ? statedPerKwh : fromTariff(queues, view));
  }

  /** The queues with this slot's price on record. */
  Queues remember(Queues queues, SlotView view) {
    return looksAhead || !view.microgrid().tariff().dynamic()
        ? queues
        : queues.withSeries(SO_FAR, new double[] {(double) fromTariff(queues, view)});
  }

  HighestPrice lookingAhead() {
    return new HighestPrice(statedPerKwh, true);
  }

  private long fromTariff(Queues queues, SlotView view) {
    Tariff tariff = view.microgrid().tariff();
    if (!tariff.dynamic()) {
      return tariff.highestImportPerKwh(0);
    }
    if (looksAhead) {
      return ComingPrices.highest(view, ComingPrices.FURTHEST);
    }
    double[] soFar = queues.copyOf(SO_FAR);
    return Math.max(view.grid().importPerKwh(), soFar.length == 0 ? 0 : (long) soFar[0]);
  }
}

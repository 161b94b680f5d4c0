package org.peerwatt.market.lookahead;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Slot;

/** The coming hours as a member expects them, in stretches over which nothing changes. */
final class ExpectedHours {
  /** Prices are looked up this often, so that short slots cost no more work than quarter-hours. */
  private static final int SAMPLE_SECONDS = 900;

  final List<Stretch> stretches = new ArrayList<>();
  final double slotHours;
  final double exportLimitW;
  final double drawLimitW;

  /**
   * Some slots with the same prices and the same expected net loads. Prices are in millionths per
   * kilowatt-hour.
   *
   * @param ownW the member's load less its generation
   * @param sharedW its battery's share of the same for the whole market
   * @param ownDoubtW how far {@code ownW} may typically be out
   * @param salePrice what neighbours pay while the market is short
   * @param purchasePrice what neighbours ask while the market has a surplus
   */
  record Stretch(
      double hours,
      double ownW,
      double ownDoubtW,
      double sharedW,
      double sharedDoubtW,
      double importPrice,
      double exportPrice,
      double salePrice,
      double purchasePrice) {}

  /** Looks ahead from the slot that lies {@code first} slots after the one in view. */
  ExpectedHours(HourlyHistory history, SlotView view, int first, Policy policy) {
    Slot slot = view.slot();
    slotHours = slot.hours();
    drawLimitW = view.drawLimitWh() / slotHours;
    Long limit = view.microgrid().exportLimitW();
    exportLimitW = limit == null ? Double.POSITIVE_INFINITY : (double) limit;
    long seconds = slot.length().toSeconds();
    long now = slot.localSecond();
    int end = first + (int) Math.ceil(policy.horizonHours() / slotHours);
    int from = first;
    int part = history.part(now + from * seconds);
    GridPrices prices = prices(history, view, from, part);
    double kept = StrictMath.pow(0.85, first * slotHours);
    for (int at = first; at < end; ) {
      int untilSample = SAMPLE_SECONDS - Math.floorMod(now + at * seconds, SAMPLE_SECONDS);
      at += (int) ((untilSample + seconds - 1) / seconds);
      int nextPart = history.part(now + at * seconds);
      GridPrices next = prices(history, view, at, nextPart);
      if (at >= end || nextPart != part || !next.equals(prices)) {
        double hours = (at - from) * slotHours;
        stretches.add(stretch(history, policy, part, prices, hours, kept));
        kept /= 1 + hours * (1 / 0.85 - 1);
        from = at;
        part = nextPart;
        prices = next;
      }
    }
  }

  private static GridPrices prices(HourlyHistory history, SlotView view, int ahead, int part) {
    GridPrices known = view.outlook().ahead(ahead);
    return known != null
        ? known
        : Objects.requireNonNullElse(history.usualPrices(part), view.grid());
  }

  /** {@code kept} is how much of the present anomaly is expected to last until the stretch. */
  private static Stretch stretch(
      HourlyHistory history,
      Policy policy,
      int part,
      GridPrices prices,
      double hours,
      double kept) {
    double importPrice = (double) prices.importPerKwh();
    // A negative export price is never paid, because the surplus is curtailed.
    double exportPrice = (double) Math.max(0, prices.exportPerKwh());
    double spread = importPrice - exportPrice;
    boolean trades = policy.trading() && spread > policy.feePerKwh();
    double sale = importPrice - policy.feePerKwh() - history.saleGap(part) * spread;
    double purchase = exportPrice + policy.feePerKwh() + history.purchaseGap(part) * spread;
    double doubt = Math.sqrt(1 - kept * kept);
    Profile own = history.own;
    Profile market = history.market;
    double share = history.share();
    return new Stretch(
        hours,
        own.meanW(part) + kept * own.anomaly() * own.deviationW(part),
        doubt * own.deviationW(part),
        share * (market.meanW(part) + kept * market.anomaly() * market.deviationW(part)),
        share * doubt * market.deviationW(part),
        importPrice,
        exportPrice,
        trades ? Math.max(exportPrice, sale) : exportPrice,
        trades ? Math.min(importPrice, purchase) : importPrice);
  }
}

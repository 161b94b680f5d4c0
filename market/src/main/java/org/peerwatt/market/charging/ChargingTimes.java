package org.peerwatt.market.charging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.peerwatt.market.bidding.ChargingBid;
import org.peerwatt.market.bidding.ChargingNeed;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Shares;

/** Chooses when a car charges, from the prices that are known until it leaves. */
public final class ChargingTimes {
  private static final int SAMPLE_SECONDS = 900;
  private static final int MOST_SAMPLES = 192;

  /**
   * The last chance counts as this much dearer, and earlier ones less so. So a car leaves itself
   * room for a full connection, and the most pressed car bids highest for it.
   */
  private static final double LAST_CHANCE = 0.05;

  private ChargingTimes() {}

  private record Chance(long pricePerKwh, long wh) {}

  /** Takes now only what the cheaper slots to come cannot deliver. */
  public static ChargingBid cheapest(SlotView view, ChargingNeed need) {
    long roomWh = Math.max(0, view.drawLimitWh() + Math.min(0, view.usage().surplusWh()));
    List<Chance> chances = chances(view, need, roomWh);
    long nowWh = Math.min(need.mostWh(), roomWh + Math.max(0, view.usage().surplusWh()));
    if (need.remainingWh() > nowWh + chances.stream().mapToLong(Chance::wh).sum()) {
      // The month's peak must rise, and rises least if the car charges evenly.
      long evenWh =
          Shares.scale(
              need.remainingWh(), need.mostWh(), Math.max(1, need.mostWh() + need.laterWh()));
      return new ChargingBid(Math.max(nowWh, evenWh), 0, 0);
    }
    long leftWh = need.remainingWh();
    long worth = 0;
    for (Chance chance : chances) {
      if (leftWh > 0 && chance.pricePerKwh < view.grid().importPerKwh()) {
        leftWh -= chance.wh;
        worth = chance.pricePerKwh;
      }
    }
    long firmWh = Math.max(0, Math.min(nowWh, leftWh));
    return new ChargingBid(firmWh, nowWh - firmWh, worth);
  }

  /**
   * Treats the need as a queue: its worth climbs from the lowest price in sight to the highest as
   * the time to serve it runs out.
   */
  public static ChargingBid byUrgency(SlotView view, ChargingNeed need) {
    List<Chance> chances = chances(view, need, Long.MAX_VALUE / 4);
    if (chances.isEmpty()) {
      return new ChargingBid(need.mostWh(), 0, 0);
    }
    long lowest = chances.get(0).pricePerKwh;
    long highest = chances.get(chances.size() - 1).pricePerKwh;
    double urgency = Math.min(1, (double) need.remainingWh() / Math.max(1, need.laterWh()));
    long worth = lowest + Math.round(urgency * urgency * (highest - lowest));
    return worth >= view.grid().importPerKwh()
        ? new ChargingBid(need.mostWh(), 0, 0)
        : new ChargingBid(0, need.mostWh(), worth);
  }

  /**
   * The later stretches before the car leaves, cheapest first. The last sample stands for the rest.
   */
  private static List<Chance> chances(SlotView view, ChargingNeed need, long roomWh) {
    long slotSeconds = view.slot().length().toSeconds();
    int stride = (int) Math.max(1, SAMPLE_SECONDS / slotSeconds);
    long secondsLeft = need.plugOut().getEpochSecond() - view.slot().end().getEpochSecond();
    List<Chance> chances = new ArrayList<>();
    long price = view.grid().importPerKwh();
    long givenWh = 0;
    for (long done = 0; done < secondsLeft && !view.last(); ) {
      GridPrices then = view.outlook().ahead(1 + chances.size() * stride);
      price = then == null ? price : then.importPerKwh();
      long until =
          chances.size() == MOST_SAMPLES
              ? secondsLeft
              : Math.min(secondsLeft, done + stride * slotSeconds);
      long wh = Shares.scale(need.laterWh(), until, secondsLeft) - givenWh;
      double slots = Math.ceil((double) (until - done) / slotSeconds);
      double markup = LAST_CHANCE / (1 + (secondsLeft - until) / 3600.0);
      chances.add(
          new Chance(
              price + Math.round(Math.abs(price) * markup),
              (long) Math.min((double) wh, slots * roomWh)));
      givenWh += wh;
      done = until;
    }
    chances.sort(Comparator.comparingLong(Chance::pricePerKwh));
    return chances;
  }
}

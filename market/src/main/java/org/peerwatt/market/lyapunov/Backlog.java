package org.peerwatt.market.lyapunov;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.units.Money;

/** The flexible load that waits in one slot, by age, and the two queues that price it. */
final class Backlog {
  private static final String BY_AGE = "waiting_wh";
  private static final String PEAK = "peak_arrival_wh";
  private static final String DELAY = "delay_queue_wh";

  final long arrivedWh;

  /** What must be served now. */
  final long dueWh;

  /** What may be served on top of that. */
  final long servableWh;

  final double weight;

  /** Θ of (26). */
  final double boundWh;

  /** (19): what serving it now is worth. */
  final long worthPerKwh;

  private final Queues queues;
  private final double[] byAge;
  private final double peakWh;
  private final double epsilonWh;

  Backlog(DeferralSettings deferral, HighestPrice highestPrice, Queues queues, SlotView view) {
    this.queues = queues;
    Usage usage = view.usage();
    arrivedWh =
        Math.min(
            usage.loadWh(),
            requireNonNullElse(
                usage.flexibleWh(), Math.round(usage.loadWh() * deferral.flexibleShare())));
    double[] older = queues.copyOf(BY_AGE);
    byAge = new double[older.length + 1];
    byAge[0] = (double) arrivedWh;
    System.arraycopy(older, 0, byAge, 1, older.length);
    long totalWh = (long) Arrays.stream(byAge).sum();
    dueWh =
        view.last() ? totalWh : (long) Arrays.stream(byAge).skip(deferral.deadlineSlots()).sum();
    servableWh = Math.max(0, Math.min(totalWh, deferral.rateWh()) - dueWh);

    peakWh = Math.max(byAge[0], Arrays.stream(queues.copyOf(PEAK)).sum());
    epsilonWh =
        deferral.epsilonWh() != null
            ? (double) deferral.epsilonWh()
            : Math.min(peakWh, (double) deferral.rateWh());
    double highest = (double) highestPrice.perKwh(queues, view);
    double derived = ((deferral.deadlineSlots() - 1) * epsilonWh - peakWh) / (2 * highest);
    weight = Math.max(1e-12, requireNonNullElse(deferral.weight(), derived));
    boundWh = weight * highest + peakWh + epsilonWh;
    worthPerKwh =
        Math.round(
            Math.min(
                (double) Money.MAX_PRICE, (totalWh - arrivedWh + queues.level(DELAY, 0)) / weight));
  }

  /** (6) and (7), once some has been served, oldest first. */
  Queues after(long servedWh) {
    double[] left = byAge.clone();
    int length = left.length;
    double wh = (double) servedWh;
    while (length > 0 && left[length - 1] <= wh) {
      wh -= left[--length];
    }
    if (length == 0) {
      return next(new double[0], 0);
    }
    left[length - 1] -= wh;
    double delayWh = Math.max(0, queues.level(DELAY, 0) - servedWh) + epsilonWh;
    return next(Arrays.copyOf(left, length), Math.min(delayWh, boundWh - peakWh));
  }

  private Queues next(double[] waiting, double delayWh) {
    return queues
        .withSeries(BY_AGE, waiting)
        .withSeries(PEAK, new double[] {peakWh})
        .withLevel("backlog_wh", Arrays.stream(waiting).sum())
        .withLevel(DELAY, delayWh);
  }
}

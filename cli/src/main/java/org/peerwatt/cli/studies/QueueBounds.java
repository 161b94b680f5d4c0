package org.peerwatt.cli.studies;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.cli.studies.TruthfulAuctionSetup.Size;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.replay.Script;

/**
 * Holds every microgrid in every slot to Theorem 1 of Qiao and others. The queues are worked out
 * afresh by (6) and (7) from the load that came and was served, because the strategy caps its own.
 */
final class QueueBounds implements Consumer<Result> {
  private final double highestPrice;
  private final Map<Size, Double> weights = new HashMap<>();
  private final Map<Slot, Map<String, Usage>> usage = new HashMap<>();
  private final Map<String, Waiting> members = new HashMap<>();

  /** The greatest share of each bound that was reached. */
  final Map<String, Double> reached = new LinkedHashMap<>();

  int breaches;

  QueueBounds(Script script) {
    highestPrice = TruthfulAuctionSetup.highestPrice(script);
    for (Size size : Size.values()) {
      weights.put(size, size.weight(script, TruthfulAuctionSetup.STORAGE_KWH));
    }
    script.readings().slots().forEachRemaining(data -> usage.put(data.slot(), data.usage()));
  }

  @Override
  public void accept(Result result) {
    if (result instanceof Result.SetPoint point) {
      Size size = Size.of(point.participant());
      Usage own = requireNonNull(requireNonNull(usage.get(point.slot())).get(point.participant()));
      long arrivedWh = requireNonNull(own.flexibleWh());
      Waiting waiting = members.computeIfAbsent(point.participant(), id -> new Waiting());
      waiting.step(arrivedWh, arrivedWh + point.shiftedWh(), 1000L * size.leastLoad);
      double priced = requireNonNull(weights.get(size)) * highestPrice;
      double theta = priced + size.mostLoad + size.leastLoad;
      check("Backlog Q (24)", waiting.backlogWh / 1000.0, priced + size.mostLoad);
      check("Delay queue Z (25)", waiting.delayWh / 1000.0, priced + size.leastLoad);
      check("Q + Z (26)", (waiting.backlogWh + waiting.delayWh) / 1000.0, theta);
      check("Wait (27)", waiting.bySlot.size(), (priced + theta) / size.leastLoad);
      check(
          "Battery level (28)",
          point.planned().storedWh() / 1000.0,
          TruthfulAuctionSetup.STORAGE_KWH);
    }
  }

  private void check(String name, double value, double bound) {
    reached.merge(name, value / bound, Math::max);
    breaches += value < 0 || value > bound ? 1 : 0;
  }

  /** One microgrid's flexible load, served oldest first. */
  private static final class Waiting {
    private final Deque<Long> bySlot = new ArrayDeque<>();
    private long backlogWh;
    private long delayWh;

    void step(long arrivedWh, long servedWh, long epsilonWh) {
      delayWh = Math.max(0, delayWh - servedWh) + (backlogWh > 0 ? epsilonWh : 0);
      backlogWh += arrivedWh - servedWh;
      bySlot.addLast(arrivedWh);
      long leftWh = servedWh;
      while (leftWh > 0 && !bySlot.isEmpty()) {
        leftWh -= bySlot.removeFirst();
      }
      if (leftWh < 0) {
        bySlot.addFirst(-leftWh);
      }
    }
  }
}

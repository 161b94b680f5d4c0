package org.peerwatt.market.matching;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.network.Location;

/**
 * One side of a book as a k-d tree, to find the nearest order that can trade. An order's rank is
 * its place in the side's order of prices, so those that a price reaches are the ranks below some
 * limit.
 */
final class Neighbours {
  private static final int NONE = Integer.MAX_VALUE;

  private final List<OpenOrder> openOrders;

  /** The tree over a range of this array has its root in the middle. */
  private final Integer[] ranks;

  /** For each root, the lowest rank in its tree that may have energy left. */
  private final int[] lowestRank;

  /** For each root, the corners of the box round its tree. */
  private final Location[] southWest;

  private final Location[] northEast;

  Neighbours(List<OpenOrder> openOrders) {
    this.openOrders = openOrders;
    ranks = IntStream.range(0, openOrders.size()).boxed().toArray(Integer[]::new);
    lowestRank = new int[ranks.length];
    southWest = new Location[ranks.length];
    northEast = new Location[ranks.length];
    build(0, ranks.length);
  }

  /**
   * The quote of the nearest order that gives one; among equals, that of the lowest rank.
   *
   * @param reached holds for every order up to some rank, and for none after
   */
  @Nullable Quote nearest(
      Location from, Predicate<OpenOrder> reached, Function<OpenOrder, @Nullable Quote> quotes) {
    Search search = new Search(from, reached, quotes);
    search.visit(0, ranks.length);
    return search.best;
  }

  private void build(int from, int to) {
    if (from == to) {
      return;
    }
    DoubleSummaryStatistics x = new DoubleSummaryStatistics();
    DoubleSummaryStatistics y = new DoubleSummaryStatistics();
    for (int at = from; at < to; at++) {
      x.accept(openOrders.get(ranks[at]).location.xKm());
      y.accept(openOrders.get(ranks[at]).location.yKm());
    }
    boolean wide = x.getMax() - x.getMin() >= y.getMax() - y.getMin();
    Arrays.sort(
        ranks,
        from,
        to,
        Comparator.comparingDouble(
            rank ->
                wide ? openOrders.get(rank).location.xKm() : openOrders.get(rank).location.yKm()));
    int root = (from + to) >>> 1;
    southWest[root] = new Location(x.getMin(), y.getMin());
    northEast[root] = new Location(x.getMax(), y.getMax());
    build(from, root);
    build(root + 1, to);
    refresh(from, to);
  }

  private void refresh(int from, int to) {
    int root = (from + to) >>> 1;
    int own = openOrders.get(ranks[root]).leftWh > 0 ? ranks[root] : NONE;
    lowestRank[root] = Math.min(own, Math.min(lowestRank(from, root), lowestRank(root + 1, to)));
  }

  private int lowestRank(int from, int to) {
    return from == to ? NONE : lowestRank[(from + to) >>> 1];
  }

  private final class Search {
    private final Location origin;
    private final Predicate<OpenOrder> reached;
    private final Function<OpenOrder, @Nullable Quote> quotes;
    private @Nullable Quote best;
    private double bestSquaredKm = Double.POSITIVE_INFINITY;
    private int bestRank = NONE;

    Search(
        Location origin,
        Predicate<OpenOrder> reached,
        Function<OpenOrder, @Nullable Quote> quotes) {
      this.origin = origin;
      this.reached = reached;
      this.quotes = quotes;
    }

    /** Searches a tree, and on the way back drops from it the orders that are used up. */
    void visit(int from, int to) {
      int lowest = lowestRank(from, to);
      if (lowest == NONE
          || !beats(squaredKmTo(from, to), lowest)
          || !reached.test(openOrders.get(lowest))) {
        return;
      }
      int root = (from + to) >>> 1;
      OpenOrder open = openOrders.get(ranks[root]);
      double squaredKm = origin.squaredKmTo(open.location);
      Quote quote = beats(squaredKm, ranks[root]) ? quotes.apply(open) : null;
      if (quote != null) {
        best = quote;
        bestSquaredKm = squaredKm;
        bestRank = ranks[root];
      }
      boolean lowFirst = squaredKmTo(from, root) <= squaredKmTo(root + 1, to);
      visit(lowFirst ? from : root + 1, lowFirst ? root : to);
      visit(lowFirst ? root + 1 : from, lowFirst ? to : root);
      refresh(from, to);
    }

    private boolean beats(double squaredKm, int rank) {
      return squaredKm < bestSquaredKm || (squaredKm == bestSquaredKm && rank < bestRank);
    }

    private double squaredKmTo(int from, int to) {
      if (from == to) {
        return Double.POSITIVE_INFINITY;
      }
      Location low = southWest[(from + to) >>> 1];
      Location high = northEast[(from + to) >>> 1];
      return origin.squaredKmTo(
          new Location(
              Math.max(low.xKm(), Math.min(high.xKm(), origin.xKm())),
              Math.max(low.yKm(), Math.min(high.yKm(), origin.yKm()))));
    }
  }
}

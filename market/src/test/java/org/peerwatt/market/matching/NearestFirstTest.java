package org.peerwatt.market.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.peerwatt.market.clearing.Books;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.network.Location;
import org.peerwatt.market.network.Network;

class NearestFirstTest {
  @Property(seed = "1", tries = 300)
  void makesTheTradesOfTakingTheNearestOfAllPairsEachTime(@ForAll long seed) {
    Random random = new Random(seed);
    List<Order> orders = Books.random(random, 60, 400_000);
    // Places on a coarse grid, so that equal distances are common.
    Map<String, Location> places = new HashMap<>();
    orders.forEach(
        order ->
            places.put(order.participant(), new Location(random.nextInt(6), random.nextInt(6))));
    Venue venue =
        new Venue(
            Books.SLOT.length(), 0, new Network(places, new Location(0, 0), 0.2, 22, 50, 0.02));

    MatchingState slow = new MatchingState(Books.of(orders), venue);
    for (Optional<Quote> next = nearest(slow); next.isPresent(); next = nearest(slow)) {
      slow.trade(next.get());
    }

    assertThat(Books.mechanism("nearest-first", venue).clear(Books.of(orders)).matches())
        .containsExactlyInAnyOrderElementsOf(slow.clearing().matches());
  }

  private static Optional<Quote> nearest(MatchingState state) {
    return state.bids.stream()
        .flatMap(bid -> state.offers.stream().map(offer -> state.quote(bid, offer)))
        .filter(Objects::nonNull)
        .min(
            Comparator.comparingDouble(
                quote -> quote.bid().location.squaredKmTo(quote.offer().location)));
  }
}

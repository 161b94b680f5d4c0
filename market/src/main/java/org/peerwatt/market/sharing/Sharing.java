package org.peerwatt.market.sharing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Pairing;
import org.peerwatt.market.clearing.SharingMember;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.units.Shares;
import org.peerwatt.market.validation.FixedPrices;

/** Divides what is offered among those who want it, by a key and at the community's own prices. */
record Sharing(Key key, SharingPrices prices, Map<String, SharingMember> sharingMembers)
    implements FixedPrices {
  /** Claims are kept in milliwatt-hours, so that a member's energy is rounded only once. */
  private static final long MILLI = 1000;

  /** Who gets how much when there is too little. */
  enum Key {
    /** In proportion to what each wants. */
    PRO_RATA,
    /** Up to its share of what is offered. */
    FIXED
  }

  @Override
  public Clearing clear(Book book) {
    SharingPrices.InSlot price = prices.in(book);
    List<Order> members = positions(book, price);
    long[] offers = claims(members, Side.SELL);
    long[] wants = claims(members, Side.BUY);
    long offered = Arrays.stream(offers).sum();
    if (key == Key.FIXED) {
      Arrays.setAll(
          wants,
          i ->
              Math.min(
                  wants[i],
                  Shares.scale(offered, stake(members.get(i)).share(), SharingMember.WHOLE)));
    }
    long sharedWh = Math.min(offered, Arrays.stream(wants).sum()) / MILLI;
    long[] bought = Shares.split(sharedWh, wants, book.slot().rotation());
    long[] sold = Shares.split(sharedWh, offers, book.slot().rotation());
    long[] fills = new long[members.size()];
    Arrays.setAll(fills, i -> bought[i] + sold[i]);
    return Clearing.at(
        Pairing.pair(members, fills, price.buy(), price.sell()), price.buy(), price.sell());
  }

  /** One order for each member, for the balance of those of its orders that count. */
  private List<Order> positions(Book book, SharingPrices.InSlot price) {
    Map<String, Long> wantedWh = new LinkedHashMap<>();
    for (Order order : book.orders()) {
      if (counts(order, book, price)) {
        long wh = order.side() == Side.BUY ? order.quantityWh() : -order.quantityWh();
        wantedWh.merge(order.participant(), wh, Long::sum);
      }
    }
    List<Order> members = new ArrayList<>();
    wantedWh.forEach(
        (id, wh) ->
            members.add(
                wh > 0 ? Order.buy(id, price.buy(), wh) : Order.sell(id, price.sell(), -wh)));
    return members;
  }

  /**
   * A key goes by energy and not by price. Only an order that is wanted neither at the community's
   * price nor at the grid's, such as a battery's bid for a bargain, stands for no energy.
   */
  private boolean counts(Order order, Book book, SharingPrices.InSlot price) {
    return !stake(order).choosesByPrice()
        || (order.side() == Side.BUY
            ? order.pricePerKwh() >= Math.min(price.buy(), book.grid().importPerKwh())
            : order.pricePerKwh() <= Math.max(price.sell(), book.grid().exportPerKwh()));
  }

  private long[] claims(List<Order> members, Side side) {
    return members.stream()
        .mapToLong(
            member ->
                member.side() == side
                    ? Shares.scale(
                        member.quantityWh() * MILLI,
                        stake(member).participation(),
                        SharingMember.WHOLE)
                    : 0)
        .toArray();
  }

  private SharingMember stake(Order order) {
    return sharingMembers.getOrDefault(order.participant(), SharingMember.UNSTATED);
  }
}

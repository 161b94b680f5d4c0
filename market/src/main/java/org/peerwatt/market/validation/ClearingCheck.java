package org.peerwatt.market.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.clearing.Mechanism;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Packet;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.clearing.Venue;
import org.peerwatt.market.router.Routed;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.RuleSet;

/** The laws that every clearing keeps, whether its mechanism is built in or a plug-in. */
public final class ClearingCheck {
  private static final long MAX_AMOUNT = Money.amount(Money.MAX_PRICE, Energy.MAX_WH);

  private final Map<String, Allowance> bids = new HashMap<>();
  private final Map<String, Allowance> offers = new HashMap<>();

  private ClearingCheck(List<Order> orders) {
    for (Order order : orders) {
      (order.side() == Side.BUY ? bids : offers)
          .computeIfAbsent(order.participant(), id -> new Allowance())
          .add(order);
    }
  }

  /**
   * Clears a book and checks the result. Release 0.1.0 took any result, and its entries still do.
   *
   * @throws IllegalStateException naming the first law that the result breaks
   */
  public static Clearing clear(Mechanism mechanism, Book book, Venue venue, RuleSet rules) {
    if (rules == RuleSet.V0_1) {
      return mechanism.clear(book);
    }
    // The mechanism gets a list of its own, so that it cannot change what it is held to.
    Clearing clearing =
        mechanism.clear(new Book(book.slot(), new ArrayList<>(book.orders()), book.grid()));
    require(clearing != null, "The mechanism returned null", "return Clearing.NONE");
    clearing
        .figures()
        .forEach((name, value) -> require(name != null && value != null, "A figure is null", name));
    if (!clearing.matches().isEmpty()
        || !clearing.packets().isEmpty()
        || !clearing.surcharges().isEmpty()) {
      ClearingCheck check = new ClearingCheck(book.orders());
      clearing.matches().forEach(check::match);
      check.packets(clearing);
      clearing.surcharges().forEach(check::surcharge);
      if (!hasFixedPrices(mechanism)) {
        check.limitPrices(clearing, venue.feePerKwh());
      }
      require(
          clearing.matches().isEmpty()
              || (clearing.buyPrice() != null && clearing.sellPrice() != null),
          "There are matches but no price",
          "use Clearing.at or Clearing.of");
    }
    return clearing;
  }

  private static boolean hasFixedPrices(Mechanism mechanism) {
    return (mechanism instanceof Routed routed ? routed.mechanism() : mechanism)
        instanceof FixedPrices;
  }

  private void match(Match match) {
    require(match.receivedWh() > 0, "A match delivers no energy", match);
    require(match.receivedWh() <= match.sentWh(), "More arrives than is sent", match);
    require(match.sellerGets() <= match.buyerPays(), "The seller gets more than is paid", match);
    require(
        -MAX_AMOUNT <= match.sellerGets() && match.buyerPays() <= MAX_AMOUNT,
        "An amount is out of range",
        match);
    require(!match.seller().equals(match.buyer()), "A participant trades with itself", match);
    draw(offers, match.seller(), match.sentWh(), "sells more than it offered", match)
        .trade(match.sentWh(), -match.sellerGets());
    draw(bids, match.buyer(), match.receivedWh(), "buys more than it bid for", match)
        .trade(match.receivedWh(), match.buyerPays());
  }

  private void packets(Clearing clearing) {
    if (clearing.packets().isEmpty()) {
      return;
    }
    Map<List<String>, Long> unsentWh = new HashMap<>();
    for (Match match : clearing.matches()) {
      unsentWh.merge(List.of(match.seller(), match.buyer()), match.sentWh(), Long::sum);
    }
    Map<Integer, Long> freeAt = new HashMap<>();
    for (Packet packet :
        clearing.packets().stream().sorted(Comparator.comparingInt(Packet::firstTick)).toList()) {
      require(
          packet.sentWh() > 0 && packet.ticks() > 0 && packet.channel() > 0,
          "A packet has no energy, length or channel",
          packet);
      require(
          packet.firstTick() >= freeAt.getOrDefault(packet.channel(), 0L),
          "A packet starts before its channel is free",
          packet);
      freeAt.put(packet.channel(), (long) packet.firstTick() + packet.ticks());
      if (packet.seller().equals(Packet.GRID)) {
        draw(bids, packet.buyer(), packet.sentWh(), "buys more than it bid for", packet);
      } else {
        List<String> pair = List.of(packet.seller(), packet.buyer());
        require(
            unsentWh.merge(pair, -packet.sentWh(), Long::sum) >= 0,
            "Packets carry more than was matched",
            packet);
      }
    }
  }

  private void surcharge(String participant, long amount) {
    require(
        bids.containsKey(participant) || offers.containsKey(participant),
        "A surcharge falls on somebody with no order",
        participant);
    require(
        amount >= 0 && amount <= MAX_AMOUNT,
        "A surcharge is negative or out of range",
        participant);
  }

  private void limitPrices(Clearing clearing, long feePerKwh) {
    for (Match match : clearing.matches()) {
      require(
          match.buyerPays() - match.sellerGets()
              >= Money.amount(feePerKwh, match.receivedWh()) - Allowance.rounding(feePerKwh),
          "A match leaves out the network fee, which only a FixedPrices mechanism may",
          match);
    }
    bids.forEach(
        (id, bid) ->
            require(
                bid.withinLimits(),
                "A buyer pays more than it bid, which only a FixedPrices mechanism may ask",
                id));
    offers.forEach(
        (id, offer) ->
            require(
                offer.withinLimits(),
                "A seller gets less than it asked, which only a FixedPrices mechanism may pay",
                id));
  }

  private static Allowance draw(
      Map<String, Allowance> side, String participant, long wh, String fault, Object where) {
    Allowance allowance = side.get(participant);
    if (allowance == null || !allowance.draw(wh)) {
      throw broken(participant + " " + fault, where);
    }
    return allowance;
  }

  private static void require(boolean kept, String fault, @Nullable Object where) {
    if (!kept) {
      throw broken(fault, where);
    }
  }

  private static IllegalStateException broken(String fault, @Nullable Object where) {
    return new IllegalStateException(fault + ": " + where + ".");
  }
}

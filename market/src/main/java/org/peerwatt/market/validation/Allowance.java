package org.peerwatt.market.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.packets.PacketAuctionKind;
import org.peerwatt.market.units.Money;

/** One participant's orders on one side, and what a clearing has drawn on them. */
final class Allowance {
  private final List<Order> orders = new ArrayList<>(1);
  private long leftWh;
  private long tradedWh;
  private long paid;
  private int matches;

  void add(Order order) {
    orders.add(order);
    leftWh += order.quantityWh();
  }

  /** Uses up some energy; false if the orders do not have that much. */
  boolean draw(long wh) {
    leftWh -= wh;
    return leftWh >= 0;
  }

  /** Notes one side of a match. A seller pays a negative amount. */
  void trade(long wh, long amount) {
    tradedWh += wh;
    paid = Math.addExact(paid, amount);
    matches++;
  }

  /** Whether the money is within the limits, taking the orders that allow most first. */
  boolean withinLimits() {
    if (matches == 0) {
      return true;
    }
    orders.sort(Comparator.comparingLong(Allowance::mostPaidPerKwh).reversed());
    long most = 0;
    long restWh = tradedWh;
    long steepest = 0;
    for (Order order : orders) {
      long wh = Math.min(restWh, order.quantityWh());
      most += Money.amount(mostPaidPerKwh(order), wh);
      restWh -= wh;
      steepest = Math.max(steepest, Math.abs(mostPaidPerKwh(order)));
    }
    return paid <= most + (matches + orders.size()) * rounding(steepest);
  }

  /** How far an amount may be off when it and its energy are each rounded to whole units. */
  static long rounding(long pricePerKwh) {
    return 2 + Money.amount(pricePerKwh, 1);
  }

  private static long mostPaidPerKwh(Order order) {
    return order.side() == Side.SELL
        ? -order.pricePerKwh()
        : Math.min(Money.MAX_PRICE, PacketAuctionKind.valuation(order));
  }
}

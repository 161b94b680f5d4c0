package org.peerwatt.market.matching;

import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.network.Location;

/** An order while a book is being matched. */
final class OpenOrder {
  /** The same for all orders of one participant. */
  final int owner;

  final String participant;
  final Side side;
  final long pricePerKwh;
  final Location location;

  /** To receive for a bid, and to send for an offer. */
  long leftWh;

  OpenOrder(Order order, int owner, Location location) {
    this.owner = owner;
    this.location = location;
    participant = order.participant();
    side = order.side();
    pricePerKwh = order.pricePerKwh();
    leftWh = order.quantityWh();
  }
}

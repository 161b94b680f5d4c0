package org.peerwatt.market.bidding;

import java.util.HashMap;
import java.util.Map;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.clearing.Packet;

/**
 * One participant's side of a slot's matches, at its own connection.
 *
 * @param paid what it pays for its purchases, with any surcharge
 * @param earned what it gets for its sales
 * @param gridPacketWh imports that come as packets through the router
 */
public record Trades(long boughtWh, long soldWh, long paid, long earned, long gridPacketWh) {
  /** No trades. */
  public static final Trades NONE = new Trades(0, 0, 0, 0, 0);

  /** The trades of everybody that a clearing touches. */
  public static Map<String, Trades> byParticipant(Clearing clearing) {
    Map<String, Trades> trades = new HashMap<>();
    for (Match match : clearing.matches()) {
      trades.merge(
          match.buyer(), new Trades(match.receivedWh(), 0, match.buyerPays(), 0, 0), Trades::plus);
      trades.merge(
          match.seller(), new Trades(0, match.sentWh(), 0, match.sellerGets(), 0), Trades::plus);
    }
    clearing
        .surcharges()
        .forEach((id, amount) -> trades.merge(id, new Trades(0, 0, amount, 0, 0), Trades::plus));
    for (Packet packet : clearing.packets()) {
      if (packet.seller().equals(Packet.GRID)) {
        trades.merge(packet.buyer(), new Trades(0, 0, 0, 0, packet.sentWh()), Trades::plus);
      }
    }
    return trades;
  }

  /** Bought less sold. */
  public long netWh() {
    return boughtWh - soldWh;
  }

  /** The sum of two. */
  public Trades plus(Trades other) {
    return new Trades(
        boughtWh + other.boughtWh,
        soldWh + other.soldWh,
        paid + other.paid,
        earned + other.earned,
        gridPacketWh + other.gridPacketWh);
  }
}

package org.peerwatt.cli.audit;

import static org.peerwatt.cli.audit.Sentences.energy;

import java.util.List;
import org.peerwatt.avro.BidRecord;
import org.peerwatt.avro.MatchRecord;
import org.peerwatt.avro.OrderSide;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.results.Stage;
import org.peerwatt.market.units.Money;
import org.peerwatt.schemas.topics.Topics;

/** A participant's orders and trades in one of a slot's clearings. */
record TradeWords(SlotRecords records, Sentences out, Stage stage) {
  /** Tells the clearing's latest revision, and gives the sum of those trades. */
  Trades tell() {
    orders();
    Trades sum = Trades.NONE;
    for (var part : records.latest(Topics.MATCHES, stage)) {
      for (MatchRecord match : part.getMatches()) {
        sum = sum.plus(trade(match));
      }
    }
    if (sum.equals(Trades.NONE)) {
      out.say(label("Match"), "It traded with no other member.");
    }
    return sum;
  }

  private void orders() {
    List<BidRecord> orders =
        records.latest(Topics.BIDS, stage).stream()
            .flatMap(part -> part.getOrders().stream())
            .filter(order -> order.getParticipant().equals(records.participant()))
            .toList();
    if (orders.isEmpty()) {
      out.say(label("Bid"), "It placed no order.");
    }
    for (BidRecord order : orders) {
      boolean buys = order.getSide() == OrderSide.BUY;
      out.say(
          label("Bid"),
          "It offered to %s %s at %s a kWh or %s.",
          buys ? "buy" : "sell",
          energy(order.getQuantityWh()),
          out.money(order.getPriceMicrosPerKwh()),
          buys ? "less" : "more");
    }
  }

  private Trades trade(MatchRecord match) {
    if (match.getBuyer().equals(records.participant())) {
      say(
          "bought %s from %s",
          match.getReceivedWh(), match.getSeller(), match.getBuyerPaysMicros());
      return new Trades(match.getReceivedWh(), 0, match.getBuyerPaysMicros(), 0, 0);
    }
    if (match.getSeller().equals(records.participant())) {
      say("sold %s to %s", match.getSentWh(), match.getBuyer(), match.getSellerGetsMicros());
      return new Trades(0, match.getSentWh(), 0, match.getSellerGetsMicros(), 0);
    }
    return Trades.NONE;
  }

  private void say(String deed, long wh, String other, long amount) {
    out.say(
        label("Match"),
        "It %s for %s%s.",
        deed.formatted(energy(wh), other),
        out.money(amount),
        wh == 0 ? "" : ", which is " + Money.decimal(Money.pricePerKwh(amount, wh)) + " a kWh");
  }

  private String label(String what) {
    return stage == Stage.SINGLE ? what : what + ", " + stage.label();
  }
}

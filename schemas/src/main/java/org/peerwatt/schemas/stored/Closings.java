package org.peerwatt.schemas.stored;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.BidRecord;
import org.peerwatt.avro.MatchRecord;
import org.peerwatt.avro.OrderSide;
import org.peerwatt.avro.stored.StoredClosing;
import org.peerwatt.avro.stored.StoredTerms;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.state.SlotTerms;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.schemas.mapping.Results;

/** What closing clearings keep, as stored. */
final class Closings {
  private Closings() {}

  static @Nullable StoredClosing store(LedgerRow row) {
    Trades trades = row.closing();
    Instruction told = row.instruction();
    if (trades.equals(Trades.NONE) && told == null && row.orders().isEmpty()) {
      return null;
    }
    return new StoredClosing(
        trades.boughtWh(),
        trades.soldWh(),
        trades.paid(),
        trades.earned(),
        trades.gridPacketWh(),
        told == null ? List.of() : List.of(told.gridWh(), told.minChargeWh(), told.maxChargeWh()),
        row.orders().stream().map(Results::bid).toList());
  }

  static StoredTerms store(SlotTerms terms) {
    return new StoredTerms(
        terms.grid().importPerKwh(),
        terms.grid().exportPerKwh(),
        terms.spotPerKwh(),
        terms.spotEstimated(),
        terms.standing().stream().map(Results::match).toList(),
        terms.revision(),
        terms.marked());
  }

  /** A row with what was stored of its closing clearing. */
  static LedgerRow row(LedgerRow row, @Nullable StoredClosing stored) {
    if (stored == null) {
      return row;
    }
    List<Long> told = stored.getInstruction();
    return new LedgerRow(
        row.position(),
        row.correctedWh(),
        row.metering(),
        row.aloneBatteryWh(),
        row.revision(),
        new Trades(
            stored.getBoughtWh(),
            stored.getSoldWh(),
            stored.getPaidMicros(),
            stored.getEarnedMicros(),
            stored.getGridPacketWh()),
        told.isEmpty() ? null : new Instruction(told.get(0), told.get(1), told.get(2)),
        stored.getOrders().stream().map(Closings::order).toList(),
        row.charges());
  }

  static SlotTerms terms(StoredTerms stored) {
    return new SlotTerms(
        new GridPrices(stored.getImportPrice(), stored.getExportPrice()),
        stored.getSpotPrice(),
        stored.getSpotEstimated(),
        stored.getStanding().stream().map(Closings::match).toList(),
        stored.getRevision(),
        stored.getMarked());
  }

  private static Order order(BidRecord bid) {
    return new Order(
        bid.getParticipant(),
        bid.getSide() == OrderSide.BUY ? Side.BUY : Side.SELL,
        bid.getPriceMicrosPerKwh(),
        bid.getQuantityWh(),
        bid.getTerms());
  }

  private static Match match(MatchRecord match) {
    return new Match(
        match.getSeller(),
        match.getBuyer(),
        match.getSentWh(),
        match.getReceivedWh(),
        match.getBuyerPaysMicros(),
        match.getSellerGetsMicros());
  }
}

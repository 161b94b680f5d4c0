package org.peerwatt.schemas.stored;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.peerwatt.avro.stored.StoredMeasured;
import org.peerwatt.avro.stored.StoredNote;
import org.peerwatt.avro.stored.StoredOrder;
import org.peerwatt.avro.stored.StoredPiece;
import org.peerwatt.avro.stored.StoredRow;
import org.peerwatt.avro.stored.StoredUsage;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.metering.Piece;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.market.settlement.Charges;
import org.peerwatt.market.settlement.Duty;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.state.Note;
import org.peerwatt.market.tariff.GridPrices;

/** A slot's inbox notes and ledger rows as stored. */
final class SlotPages {
  private SlotPages() {}

  static StoredNote store(Note note) {
    if (note instanceof Note.Metered metered) {
      return new StoredNote(note.participant(), store(metered.piece()), null, null);
    }
    if (note instanceof Note.Expected expected) {
      return new StoredNote(note.participant(), null, store(expected.usage()), null);
    }
    Note.Ordered ordered = (Note.Ordered) note;
    Order order = ordered.order();
    return new StoredNote(
        note.participant(),
        null,
        null,
        new StoredOrder(
            ordered.orderId(), order.side() == Side.BUY, order.pricePerKwh(), order.quantityWh()));
  }

  static StoredRow store(LedgerRow row) {
    Position position = row.position();
    Trades trades = position.trades();
    Dispatch dispatch = position.dispatch();
    Duty duty = position.duty();

    return new StoredRow(
        position.grid().importPerKwh(),
        position.grid().exportPerKwh(),
        trades.boughtWh(),
        trades.soldWh(),
        trades.paid(),
        trades.earned(),
        dispatch.batteryWh(),
        dispatch.shiftedWh(),
        dispatch.curtail(),
        position.storedWh(),
        store(position.expected()),
        row.correctedWh(),
        store(row.metering()),
        row.aloneBatteryWh(),
        row.revision(),
        trades.gridPacketWh(),
        duty.generatorWh(),
        duty.linkLossWh(),
        duty.curtailedWh(),
        duty.fuel(),
        duty.payment(),
        Closings.store(row),
        duty.carWh(),
        duty.aloneCarWh(),
        row.charges().demand(),
        row.charges().alone());
  }

  static List<StoredPiece> store(Metering metering) {
    List<StoredPiece> pieces = new ArrayList<>(metering.pieces().size());
    metering.pieces().forEach(piece -> pieces.add(store(piece)));
    return pieces;
  }

  static StoredUsage store(Usage usage) {
    return new StoredUsage(usage.loadWh(), usage.generationWh(), usage.flexibleWh());
  }

  private static StoredPiece store(Piece piece) {
    return new StoredPiece(
        piece.fromSecond(),
        piece.toSecond(),
        piece.usage() == null ? null : store(piece.usage()),
        piece.storedWh(),
        piece.revision(),
        piece.measured().none() ? null : store(piece.measured()));
  }

  private static StoredMeasured store(Measured measured) {
    return new StoredMeasured(
        measured.importWh(),
        measured.exportWh(),
        measured.chargeWh(),
        measured.dischargeWh(),
        measured.unknown().stream().mapToInt(SlotPages::bit).sum(),
        measured.estimated(),
        measured.beforeBattery());
  }

  static Note note(StoredNote stored) {
    String participant = stored.getParticipant();
    if (stored.getPiece() != null) {
      return new Note.Metered(participant, piece(stored.getPiece()));
    }
    if (stored.getForecast() != null) {
      return new Note.Expected(participant, usage(stored.getForecast()));
    }
    StoredOrder order = stored.getOrder();
    return new Note.Ordered(
        order.getId(),
        new Order(
            participant,
            order.getBuy() ? Side.BUY : Side.SELL,
            order.getPriceMicrosPerKwh(),
            order.getQuantityWh(),
            Map.of()));
  }

  static LedgerRow row(StoredRow stored) {
    Position position =
        new Position(
            new GridPrices(
                stored.getImportPriceMicrosPerKwh(), stored.getExportPriceMicrosPerKwh()),
            new Trades(
                stored.getBoughtWh(),
                stored.getSoldWh(),
                stored.getPaidMicros(),
                stored.getEarnedMicros(),
                stored.getGridPacketWh()),
            new Dispatch(stored.getBatteryWh(), stored.getShiftedWh(), stored.getCurtail()),
            stored.getStoredWh(),
            usage(stored.getExpected()),
            new Duty(
                stored.getGeneratorWh(),
                stored.getLinkLossWh(),
                stored.getPlannedCurtailmentWh(),
                stored.getFuelMicros(),
                stored.getPaymentMicros(),
                stored.getCarWh(),
                stored.getAloneCarWh()));
    return Closings.row(
            new LedgerRow(
                position,
                stored.getCorrectedWh(),
                metering(stored.getPieces()),
                stored.getAloneBatteryWh(),
                stored.getRevision()),
            stored.getClosing())
        .charged(new Charges(stored.getDemandMicros(), stored.getAloneDemandMicros()));
  }

  static Metering metering(List<StoredPiece> pieces) {
    return new Metering(pieces.stream().map(SlotPages::piece).toList());
  }

  static Usage usage(StoredUsage stored) {
    return new Usage(stored.getLoadWh(), stored.getGenerationWh(), stored.getFlexibleWh());
  }

  private static Piece piece(StoredPiece stored) {
    return new Piece(
        stored.getFromSecond(),
        stored.getToSecond(),
        stored.getUsage() == null ? null : usage(stored.getUsage()),
        stored.getStoredWh(),
        stored.getRevision(),
        stored.getMeasured() == null ? Measured.NONE : measured(stored.getMeasured()));
  }

  private static Measured measured(StoredMeasured stored) {
    return new Measured(
        stored.getImportWh(),
        stored.getExportWh(),
        stored.getChargeWh(),
        stored.getDischargeWh(),
        Quantity.ALL.stream()
            .filter(quantity -> (stored.getUnknown() & bit(quantity)) != 0)
            .collect(Collectors.toUnmodifiableSet()),
        stored.getEstimated(),
        stored.getBeforeBattery());
  }

  private static int bit(Quantity quantity) {
    return 1 << Quantity.ALL.indexOf(quantity);
  }
}

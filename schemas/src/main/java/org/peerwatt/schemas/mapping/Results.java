package org.peerwatt.schemas.mapping;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.peerwatt.avro.BidRecord;
import org.peerwatt.avro.BidsRecord;
import org.peerwatt.avro.DispatchRecord;
import org.peerwatt.avro.FlowsRecord;
import org.peerwatt.avro.ForecastUsedRecord;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.avro.MatchRecord;
import org.peerwatt.avro.MatchesRecord;
import org.peerwatt.avro.OrderAnswerRecord;
import org.peerwatt.avro.OrderVerdict;
import org.peerwatt.avro.PacketRecord;
import org.peerwatt.avro.PacketScheduleRecord;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.avro.ReadingQuality;
import org.peerwatt.avro.SlotTotalsRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Clearing;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Packet;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.results.Stage;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.state.Progress;
import org.peerwatt.market.units.Slot;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes what one journal record leads to, each result on its topic. */
public final class Results implements Consumer<Result> {
  private static final Logger LOG = LoggerFactory.getLogger(Results.class);

  /** Keeps a record under 1 MB, even with the longest ids. */
  private static final int ITEMS_PER_RECORD = 500;

  private final JournalRecord cause;
  private final String market;
  private final Outlet outlet;

  private interface Chunk<T, R> {
    R record(
        String market,
        Instant start,
        Integer part,
        Integer parts,
        List<T> items,
        String stage,
        Integer revision);
  }

  public Results(JournalRecord cause, Outlet outlet) {
    this.cause = cause;
    this.outlet = outlet;
    market = cause.getMarket();
  }

  @Override
  public void accept(Result result) {
    if (result instanceof Result.SetPoint point) {
      outlet.publish(
          Topics.DISPATCH,
          new DispatchRecord(
              market,
              point.participant(),
              point.slot().start(),
              flows(point.planned()),
              point.shiftedWh(),
              sorted(point.queues()),
              point.generatorsWh()));
    } else if (result instanceof Result.Statement statement) {
      outlet.publish(Topics.STATEMENTS, statement(statement));
    } else if (result instanceof Result.Instructed told) {
      outlet.publish(Topics.INSTRUCTIONS, instruction(told));
    } else if (result instanceof Result.ChargerInstructed told) {
      outlet.publish(Topics.CHARGER_INSTRUCTIONS, Sessions.record(market, told));
    } else if (result instanceof Result.SessionAnswer answer) {
      outlet.publish(Topics.SESSION_ANSWERS, Sessions.record(market, answer));
    } else if (result instanceof Result.ForecastUsed used) {
      outlet.publish(
          Topics.FORECASTS_USED,
          new ForecastUsedRecord(
              market,
              used.participant(),
              used.slot().start(),
              used.usage().loadWh(),
              used.usage().generationWh(),
              used.outside()));
    } else if (result instanceof Result.Bids bids) {
      chunks(
          Topics.BIDS,
          bids.book().slot(),
          bids.stage(),
          bids.revision(),
          bids.book().orders().stream().map(Results::bid).toList(),
          BidsRecord::new);
    } else if (result instanceof Result.Cleared cleared) {
      cleared(cleared);
    } else if (result instanceof Result.Settled sums) {
      outlet.publish(Topics.SLOT_TOTALS, totals(sums));
    } else if (result instanceof Result.PlanWanted wanted) {
      Negotiations.open(market, wanted.request(), outlet);
    } else if (result instanceof Result.Planned planned) {
      outlet.publish(Topics.PLANS, Plans.record(market, planned.plan()));
    } else if (result instanceof Result.Status status) {
      outlet.publish(Topics.STATUS, status(status));
    } else if (result instanceof Result.OrderAnswer answer) {
      outlet.publish(
          Topics.ORDER_ANSWERS,
          new OrderAnswerRecord(
              market,
              Inputs.record(market, answer.request()).getOrder(),
              OrderVerdict.valueOf(answer.verdict().name()),
              answer.reason()));
    } else if (result instanceof Result.Refusal refusal) {
      outlet.publish(
          Topics.REJECTED, Rejections.of(Journal.single(cause, refusal.place()), refusal));
    } else {
      Result.Fault fault = (Result.Fault) result;
      LOG.error(
          "Market {}, slot {}: going on without the decision of {}",
          market,
          fault.slot().start(),
          fault.where(),
          fault.exception());
    }
  }

  private void cleared(Result.Cleared cleared) {
    Book book = cleared.book();
    Clearing clearing = cleared.clearing();
    Slot slot = book.slot();
    chunks(
        Topics.MATCHES,
        slot,
        cleared.stage(),
        cleared.revision(),
        clearing.matches().stream().map(Results::match).toList(),
        MatchesRecord::new);
    if (!clearing.packets().isEmpty()) {
      chunks(
          Topics.PACKET_SCHEDULES,
          slot,
          cleared.stage(),
          cleared.revision(),
          clearing.packets().stream().map(Results::packet).toList(),
          PacketScheduleRecord::new);
    }
    outlet.publish(
        Topics.PRICES,
        new PriceRecord(
            market,
            slot.start(),
            slot.end(),
            clearing.sellPrice(),
            clearing.buyPrice(),
            clearing.volumeWh(),
            book.totalWh(Side.BUY),
            book.totalWh(Side.SELL),
            book.grid().importPerKwh(),
            book.grid().exportPerKwh(),
            cleared.spotPerKwh(),
            cleared.spotEstimated(),
            sorted(clearing.figures()),
            cleared.stage().label(),
            cleared.revision()));
  }

  private <T, R extends SpecificRecord> void chunks(
      Topic<R> topic, Slot slot, Stage stage, int revision, List<T> items, Chunk<T, R> chunk) {
    int parts = Math.max(1, (items.size() + ITEMS_PER_RECORD - 1) / ITEMS_PER_RECORD);
    for (int part = 0; part < parts; part++) {
      int from = part * ITEMS_PER_RECORD;
      outlet.publish(
          topic,
          chunk.record(
              market,
              slot.start(),
              part,
              parts,
              items.subList(from, Math.min(items.size(), from + ITEMS_PER_RECORD)),
              stage.label(),
              revision));
    }
  }

  private InstructionRecord instruction(Result.Instructed told) {
    Instruction rule = told.instruction();
    return new InstructionRecord(
        market,
        told.participant(),
        told.slot().start(),
        told.slot().end(),
        rule.gridWh(),
        rule.minChargeWh(),
        rule.maxChargeWh());
  }

  private StatementRecord statement(Result.Statement statement) {
    Bill bill = statement.bill();
    return new StatementRecord(
        market,
        statement.participant(),
        statement.slot().start(),
        statement.revision(),
        ReadingQuality.valueOf(statement.quality().name()),
        flows(bill.flows()),
        statement.grid().importPerKwh(),
        statement.grid().exportPerKwh(),
        bill.cost(),
        bill.gridCost(),
        bill.paid(),
        bill.earned(),
        statement.costAlone(),
        statement.costChange(),
        statement.costAloneChange(),
        bill.fuel(),
        bill.payment(),
        bill.carWh(),
        bill.demandCharge());
  }

  private SlotTotalsRecord totals(Result.Settled sums) {
    return new SlotTotalsRecord(
        market,
        sums.slot().start(),
        sums.participants(),
        sums.estimated(),
        sums.missing(),
        flows(sums.flows()),
        sums.membersPay(),
        sums.gridGets(),
        sums.operatorGets(),
        sums.costAlone(),
        sums.fuel(),
        sums.limits().importW(),
        sums.limits().exportW());
  }

  private StatusRecord status(Result.Status status) {
    MarketDefinition definition = status.definition();
    Timing timing = definition.timing();
    Progress progress = status.progress();

    return new StatusRecord(
        market,
        timing.zone().getId(),
        (int) timing.slot().toSeconds(),
        definition.currency(),
        timing.basis().name().toLowerCase(Locale.ROOT),
        timing.clock().name().toLowerCase(Locale.ROOT),
        definition.mechanismName(),
        definition.participants().size(),
        definition.hasRouter(),
        progress.firstSlot(),
        progress.nextToClear(),
        progress.nextToSettle(),
        progress.lastSlot(),
        status.nextGate(),
        progress.revisions().get(progress.revisions().size() - 1).from(),
        progress.corrections(),
        progress.faults(),
        status.requestId(),
        status.refusal(),
        Health.counts(progress.health()),
        Health.troubled(progress.health()),
        progress.health().imbalanceWh(),
        progress.marked() == null ? null : progress.marked().due());
  }

  /** An order as published. */
  public static BidRecord bid(Order order) {
    return new BidRecord(
        order.participant(),
        Inputs.side(order),
        order.pricePerKwh(),
        order.quantityWh(),
        sorted(order.terms()));
  }

  /** A trade as published. */
  public static MatchRecord match(Match match) {
    return new MatchRecord(
        match.seller(),
        match.buyer(),
        match.sentWh(),
        match.receivedWh(),
        match.buyerPays(),
        match.sellerGets());
  }

  private static PacketRecord packet(Packet packet) {
    return new PacketRecord(
        packet.seller(),
        packet.buyer(),
        packet.channel(),
        packet.firstTick(),
        packet.ticks(),
        packet.powerW(),
        packet.sentWh());
  }

  /** The flows in a published record. */
  public static Flows flows(FlowsRecord flows) {
    return new Flows(
        flows.getLoadWh(),
        flows.getGenerationWh(),
        flows.getCurtailedWh(),
        flows.getChargeWh(),
        flows.getDischargeWh(),
        flows.getStoredWh(),
        flows.getBoughtWh(),
        flows.getSoldWh(),
        flows.getImportWh(),
        flows.getExportWh());
  }

  private static FlowsRecord flows(Flows flows) {
    return new FlowsRecord(
        flows.loadWh(),
        flows.generationWh(),
        flows.curtailedWh(),
        flows.chargeWh(),
        flows.dischargeWh(),
        flows.storedWh(),
        flows.boughtWh(),
        flows.soldWh(),
        flows.importWh(),
        flows.exportWh());
  }

  /** The order of an immutable map differs from one run of Java to the next, and bytes must not. */
  private static Map<String, Double> sorted(Map<String, Double> values) {
    return values.size() < 2 || values instanceof SortedMap ? values : new TreeMap<>(values);
  }
}

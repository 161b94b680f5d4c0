package org.peerwatt.schemas.topics;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.peerwatt.avro.AcceptedDefinitionRecord;
import org.peerwatt.avro.BidsRecord;
import org.peerwatt.avro.CallRecord;
import org.peerwatt.avro.ChargerInstructionRecord;
import org.peerwatt.avro.CheckpointRecord;
import org.peerwatt.avro.CheckpointRowsRecord;
import org.peerwatt.avro.DefinitionRecord;
import org.peerwatt.avro.DispatchRecord;
import org.peerwatt.avro.FeedRecord;
import org.peerwatt.avro.ForecastRecord;
import org.peerwatt.avro.ForecastUsedRecord;
import org.peerwatt.avro.GateRecord;
import org.peerwatt.avro.GridPriceRecord;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.InvoiceRecord;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.avro.LimitRecord;
import org.peerwatt.avro.MatchesRecord;
import org.peerwatt.avro.OrderAnswerRecord;
import org.peerwatt.avro.OrderRecord;
import org.peerwatt.avro.PacketScheduleRecord;
import org.peerwatt.avro.PlanRecord;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.avro.RegisterRecord;
import org.peerwatt.avro.RejectedRecord;
import org.peerwatt.avro.ReplyRecord;
import org.peerwatt.avro.SessionAnswerRecord;
import org.peerwatt.avro.SessionRecord;
import org.peerwatt.avro.SlotTotalsRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.schemas.topics.Topic.Role;

/** Every topic. */
public final class Topics {
  private static final Map<String, Topic<?>> ALL = new LinkedHashMap<>();

  public static final Topic<ReadingRecord> READINGS =
      add("meter-readings", new ReadingRecord(), Role.INPUT);
  public static final Topic<RegisterRecord> REGISTERS =
      add("meter-registers", new RegisterRecord(), Role.INPUT);
  public static final Topic<ForecastRecord> FORECASTS =
      add("forecasts", new ForecastRecord(), Role.INPUT);
  public static final Topic<GridPriceRecord> GRID_PRICES =
      add("grid-prices", new GridPriceRecord(), Role.INPUT);
  public static final Topic<OrderRecord> ORDERS = add("orders", new OrderRecord(), Role.INPUT);
  public static final Topic<SessionRecord> SESSIONS =
      add("charging-sessions", new SessionRecord(), Role.INPUT);
  public static final Topic<LimitRecord> LIMITS =
      add("connection-limits", new LimitRecord(), Role.INPUT);
  public static final Topic<DefinitionRecord> DEFINITIONS =
      add("market-definitions", new DefinitionRecord(), Role.INPUT);
  public static final Topic<FeedRecord> FEEDS = add("feeds", new FeedRecord(), Role.INPUT);
  public static final Topic<GateRecord> GATES = add("gates", new GateRecord(), Role.INPUT);
  public static final Topic<PlanRecord> AGREEMENTS =
      add("day-ahead-agreements", new PlanRecord(), Role.INPUT);
  public static final Topic<JournalRecord> JOURNAL =
      add("journal", new JournalRecord(), Role.JOURNAL);
  public static final Topic<ForecastUsedRecord> FORECASTS_USED =
      add("forecasts-used", new ForecastUsedRecord(), Role.RESULT);
  public static final Topic<BidsRecord> BIDS = add("bids", new BidsRecord(), Role.RESULT);
  public static final Topic<MatchesRecord> MATCHES =
      add("matches", new MatchesRecord(), Role.RESULT);
  public static final Topic<PriceRecord> PRICES = add("prices", new PriceRecord(), Role.RESULT);
  public static final Topic<PacketScheduleRecord> PACKET_SCHEDULES =
      add("packet-schedules", new PacketScheduleRecord(), Role.RESULT);
  public static final Topic<DispatchRecord> DISPATCH =
      add("dispatch", new DispatchRecord(), Role.RESULT);
  public static final Topic<InstructionRecord> INSTRUCTIONS =
      add("instructions", new InstructionRecord(), Role.RESULT);
  public static final Topic<ChargerInstructionRecord> CHARGER_INSTRUCTIONS =
      add("charger-instructions", new ChargerInstructionRecord(), Role.RESULT);
  public static final Topic<SessionAnswerRecord> SESSION_ANSWERS =
      add("session-answers", new SessionAnswerRecord(), Role.RESULT);
  public static final Topic<StatementRecord> STATEMENTS =
      add("statements", new StatementRecord(), Role.RESULT);
  public static final Topic<SlotTotalsRecord> SLOT_TOTALS =
      add("slot-totals", new SlotTotalsRecord(), Role.RESULT);
  public static final Topic<OrderAnswerRecord> ORDER_ANSWERS =
      add("order-answers", new OrderAnswerRecord(), Role.RESULT);
  public static final Topic<PlanRecord> PLANS =
      add("day-ahead-plans", new PlanRecord(), Role.RESULT);
  public static final Topic<CallRecord> CALLS =
      add("day-ahead-calls", new CallRecord(), Role.NOTICE);
  public static final Topic<ReplyRecord> REPLIES =
      add("day-ahead-replies", new ReplyRecord(), Role.NOTICE);
  public static final Topic<StatusRecord> STATUS =
      add("market-status", new StatusRecord(), Role.LATEST);
  public static final Topic<RejectedRecord> REJECTED =
      add("rejected", new RejectedRecord(), Role.NOTICE);
  public static final Topic<AcceptedDefinitionRecord> ACCEPTED_DEFINITIONS =
      add("accepted-definitions", new AcceptedDefinitionRecord(), Role.JOURNAL);
  public static final Topic<InvoiceRecord> INVOICES =
      add("invoices", new InvoiceRecord(), Role.JOURNAL);
  public static final Topic<CheckpointRecord> CHECKPOINTS =
      add("checkpoints", new CheckpointRecord(), Role.JOURNAL);
  public static final Topic<CheckpointRowsRecord> CHECKPOINT_ROWS =
      add("checkpoint-rows", new CheckpointRowsRecord(), Role.JOURNAL);

  private Topics() {}

  /** Every topic by its name, inputs first. */
  public static Map<String, Topic<?>> all() {
    return Collections.unmodifiableMap(ALL);
  }

  /** The topics of one role. */
  public static List<Topic<?>> with(Role role) {
    return ALL.values().stream().filter(topic -> topic.role() == role).toList();
  }

  @SuppressWarnings("unchecked") // A generated record is of exactly its own class.
  private static <T extends SpecificRecord> Topic<T> add(String name, T sample, Role role) {
    Topic<T> topic = new Topic<>(name, (Class<T>) sample.getClass(), sample.getSchema(), role);
    ALL.put(name, topic);
    return topic;
  }
}

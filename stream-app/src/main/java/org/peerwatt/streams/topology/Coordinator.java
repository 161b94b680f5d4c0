package org.peerwatt.streams.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.peerwatt.avro.PlanRecord;
import org.peerwatt.avro.ReplyRecord;
import org.peerwatt.market.bargaining.Call;
import org.peerwatt.market.bargaining.Negotiation;
import org.peerwatt.market.dayahead.Agenda;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.schemas.mapping.Negotiations;
import org.peerwatt.schemas.mapping.Plans;
import org.peerwatt.schemas.mapping.Rejections;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.stored.Codec;
import org.peerwatt.schemas.stored.Codecs;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.streams.stores.Bookmarks;

/** Holds each market's negotiation: it calls the rounds, and hands the plan to intake. */
final class Coordinator extends NegotiationProcessor<ReplyRecord> {
  static final String NAME = "day-ahead-coordinator";
  static final String STORE = "day-ahead-negotiations";
  static final String SINK = "coordinator-to-day-ahead-calls";

  private static final Codec<Negotiation> CODEC = Codecs.working(Negotiation.class);

  /**
   * When each market's round began. It starts again with the task, so an outage silences nobody.
   */
  private final Map<String, Long> calledAtMs = new HashMap<>();

  Coordinator(Wire wire) {
    super(wire, Topics.REPLIES, STORE);
  }

  @Override
  public void init(ProcessorContext<String, Object> newContext) {
    super.init(newContext);
    calledAtMs.clear();
    context.schedule(
        Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, this::giveUpOnTheSilent);
  }

  @Override
  Runnable consider(ReplyRecord message) {
    String market = message.getMarket();
    byte[] stored = store.wrapped().get(market.getBytes(UTF_8));
    if (message.getAgenda() == null && stored == null) {
      return () -> {};
    }
    Negotiation.Turn turn =
        message.getAgenda() != null
            ? Negotiation.open(Negotiations.read(message.getAgenda(), Agenda.class))
            : CODEC.reader().apply(stored).receive(Negotiations.reply(message));
    return () -> carryOut(market, turn);
  }

  private void giveUpOnTheSilent(long nowMs) {
    Map<String, Negotiation> overdue = new TreeMap<>();
    try (KeyValueIterator<byte[], byte[]> all = store.wrapped().all()) {
      all.forEachRemaining(
          entry -> {
            if (Bookmarks.owns(entry.key)) {
              return;
            }
            String market = new String(entry.key, UTF_8);
            Negotiation negotiation = CODEC.reader().apply(entry.value);
            if (nowMs - calledAtMs.computeIfAbsent(market, key -> nowMs)
                > negotiation.agenda().patience().toMillis()) {
              overdue.put(market, negotiation);
            }
          });
    }
    overdue.forEach((market, negotiation) -> carryOut(market, negotiation.giveUpWaiting()));
  }

  private void carryOut(String market, Negotiation.Turn turn) {
    Sinks sinks = sinks(market);
    for (Call call : turn.calls()) {
      sinks.send(
          SINK,
          Negotiations.key(market, call.member()),
          Topics.CALLS,
          Negotiations.record(market, call, turn.residual()));
      calledAtMs.put(market, sinks.timestamp());
    }
    DayPlan plan = turn.plan();
    store
        .wrapped()
        .put(market.getBytes(UTF_8), plan == null ? CODEC.writer().apply(turn.next()) : null);
    if (plan != null) {
      calledAtMs.remove(market);
      PlanRecord record = Plans.record(market, plan);
      if (wire.write(Topics.AGREEMENTS, record).length > Rejections.MAX_BYTES) {
        record.setMembers(List.of());
        record.setTransfers(List.of());
        record.setNotes(
            List.of("The plan is too large to publish. Lengthen 'period', or split the market."));
      }
      sinks.publish(Topics.AGREEMENTS, record);
    }
  }
}

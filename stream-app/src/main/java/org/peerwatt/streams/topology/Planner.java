package org.peerwatt.streams.topology;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.apache.kafka.streams.errors.StreamsException;
import org.peerwatt.avro.CallRecord;
import org.peerwatt.market.bargaining.Call;
import org.peerwatt.market.bargaining.Delegate;
import org.peerwatt.market.bargaining.Reply;
import org.peerwatt.market.dayahead.Brief;
import org.peerwatt.market.state.Table;
import org.peerwatt.schemas.mapping.Negotiations;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.stored.Codec;
import org.peerwatt.schemas.stored.Codecs;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.streams.stores.StoredTable;

/** Solves each microgrid's own day against the terms that it is called with. */
final class Planner extends NegotiationProcessor<CallRecord> {
  static final String NAME = "day-ahead-planner";
  static final String STORE = "day-ahead-delegates";
  static final String SINK = "planner-to-day-ahead-replies";

  private static final Codec<Delegate> CODEC = Codecs.working(Delegate.class);

  Planner(Wire wire) {
    super(wire, Topics.CALLS, STORE);
  }

  @Override
  Runnable consider(CallRecord message) {
    String market = message.getMarket();
    String member = message.getParticipant();
    Table<String, Delegate> delegates = StoredTable.named(store, market, 'm', CODEC);
    if (message.getBrief() != null) {
      Delegate briefed = Delegate.briefed(Negotiations.read(message.getBrief(), Brief.class));
      return () -> delegates.put(member, briefed);
    }
    Call call = Negotiations.call(message);
    try {
      Delegate.Answer answer = requireNonNull(delegates.get(member), "no brief").answer(call);
      return () -> {
        delegates.put(member, answer.next());
        reply(market, answer.reply());
      };
    } catch (StreamsException e) {
      throw e;
    } catch (RuntimeException e) {
      LOG.error("Market {}: '{}' cannot plan {}", market, member, call.day(), e);
      return () ->
          reply(
              market,
              new Reply(
                  call.day(),
                  member,
                  call.round(),
                  List.of(),
                  false,
                  "Planning failed for '" + member + "'.",
                  null));
    }
  }

  private void reply(String market, Reply reply) {
    sinks(market).send(SINK, market, Topics.REPLIES, Negotiations.record(market, reply));
  }
}

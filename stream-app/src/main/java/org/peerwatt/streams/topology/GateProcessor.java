package org.peerwatt.streams.topology;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.market.engine.MarketState;
import org.peerwatt.market.engine.SlotGate;
import org.peerwatt.market.engine.Step;
import org.peerwatt.market.results.Cause;
import org.peerwatt.schemas.mapping.Journal;
import org.peerwatt.schemas.mapping.Rejections;
import org.peerwatt.schemas.mapping.Results;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.streams.stores.MarketStores;
import org.peerwatt.streams.stores.Store;

/** Applies each journal record to its market, and sends the slots that close down the topology. */
final class GateProcessor extends TopicProcessor {
  private final Wire wire;
  private final RetryingReader reader;
  private final Map<String, MarketState> markets = new HashMap<>();

  private MarketStores stores;

  GateProcessor(Wire wire) {
    super(Store.MARKETS.storeName());
    this.wire = wire;
    reader = new RetryingReader(wire);
  }

  @Override
  public void init(ProcessorContext<String, Object> newContext) {
    super.init(newContext);
    stores = new MarketStores(context);

    // A task is started again after an aborted transaction, whose changes these would still hold.
    markets.clear();
  }

  @Override
  void take(byte[] value, RecordMetadata source, long timestampMs) {
    if (!Journal.isEntry(value)) {
      new Sinks(context, wire, "", timestampMs)
          .publish(
              Topics.REJECTED,
              Rejections.of(
                  origin(Topics.JOURNAL, source, timestampMs),
                  Cause.UNREADABLE,
                  "only Peerwatt writes the journal; send this to an input topic",
                  value));
      return;
    }
    JournalRecord cause = reader.read(Topics.JOURNAL, value);
    String market = cause.getMarket();
    Sinks sinks = new Sinks(context, wire, market, timestampMs);
    MarketState state =
        markets.computeIfAbsent(market, id -> new MarketState(id, stores.tables(id)));
    SlotGate.accept(
        state,
        Journal.entry(cause, stores.waitingParts(market), sinks),
        step ->
            sinks.pass(
                step instanceof Step.Closed ? MarketTopology.MICROGRIDS : MarketTopology.SETTLEMENT,
                market,
                new Work(step, cause)),
        new Results(cause, sinks));
    if (!state.exists()) {
      markets.remove(market);
    }
  }
}

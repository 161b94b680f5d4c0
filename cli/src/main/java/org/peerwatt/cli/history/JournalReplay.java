package org.peerwatt.cli.history;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.CheckpointRowsRecord;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.market.engine.MarketState;
import org.peerwatt.market.engine.Simulation;
import org.peerwatt.market.journal.Entry;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Progress;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Journal;
import org.peerwatt.schemas.mapping.Outlet;
import org.peerwatt.schemas.mapping.Results;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;
import org.peerwatt.streams.stores.MarketStores;
import org.peerwatt.streams.stores.ScratchStore;

/** Runs the journal through the rules again from a checkpoint, for one market or a partition's. */
public final class JournalReplay implements AutoCloseable {
  private final Cluster cluster;
  private final Checkpoint start;
  private final @Nullable String market;
  private final ScratchStore store = new ScratchStore();
  private final MarketStores stores = store.markets();
  private final Map<String, MarketState> states = new HashMap<>();

  /** Hears what the journal's records lead to. */
  public interface Listener extends Outlet {
    /** Says whether to go on with the record at an offset. */
    boolean begin(long offset, JournalRecord record);

    /** Takes a definition that the market accepts, with the first slot that it applies to. */
    void accepted(Input.Define define, Instant receivedAt, Instant from);
  }

  /** Takes a null market for all in the checkpoint's partition. */
  public JournalReplay(Cluster cluster, Checkpoint start, @Nullable String market) {
    this.cluster = cluster;
    this.start = start;
    this.market = market;
  }

  /** Whether records that it would need were deleted with no checkpoint to stand for them. */
  public boolean hasGap() {
    return Checkpoint.oldest(cluster, Topics.JOURNAL, start.partition())
        > start.offset(Topics.JOURNAL);
  }

  /** Restores the checkpoint, and applies the records that follow it. Call it once. */
  public void run(Listener listener) {
    restore();
    try (Subscription<JournalRecord> journal = from(Topics.JOURNAL)) {
      for (var raw = journal.nextRawSoFar(); raw != null; raw = journal.nextRawSoFar()) {
        if (Journal.isEntry(raw.value())) {
          JournalRecord cause = cluster.wire().read(Topics.JOURNAL, raw.value());
          if (!listener.begin(raw.offset(), cause)) {
            return;
          }
          apply(cause, listener);
        }
      }
    }
  }

  /** The markets' state as far as it has run. */
  public ScratchStore store() {
    return store;
  }

  @Override
  public void close() {
    store.close();
  }

  private void restore() {
    String id = start.record().getId();
    if (id.isEmpty()) {
      return;
    }
    try (Subscription<CheckpointRowsRecord> rows = from(Topics.CHECKPOINT_ROWS)) {
      rows.forEachSoFar(
          some -> {
            for (int i = 0; id.equals(some.getCheckpoint()) && i < some.getKeys().size(); i++) {
              store.put(
                  Utils.toArray(some.getKeys().get(i)), Utils.toArray(some.getValues().get(i)));
            }
          });
    }
  }

  private <T extends SpecificRecord> Subscription<T> from(Topic<T> topic) {
    return (market == null
            ? Subscription.inPartition(cluster, topic, start.partition())
            : new Subscription<>(cluster, topic, market))
        .fromOffset(start.offset(topic));
  }

  private void apply(JournalRecord cause, Listener listener) {
    Entry entry = Journal.entry(cause, stores.waitingParts(cause.getMarket()), listener);
    Results results = new Results(cause, listener);
    MarketState state =
        states.computeIfAbsent(cause.getMarket(), id -> new MarketState(id, stores.tables(id)));
    new Simulation(
            state,
            result -> {
              results.accept(result);
              if (result instanceof Result.Status status
                  && status.requestId() != null
                  && status.refusal() == null) {
                List<Progress.Revision> revisions = status.progress().revisions();
                listener.accepted(
                    definition(entry),
                    entry.receivedAt(),
                    revisions.get(revisions.size() - 1).from());
              }
            })
        .apply(entry);
  }

  private static Input.Define definition(Entry entry) {
    return entry.inputs().stream()
        .filter(Input.Define.class::isInstance)
        .map(Input.Define.class::cast)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }
}

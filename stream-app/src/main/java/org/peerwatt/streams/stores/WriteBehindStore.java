package org.peerwatt.streams.stores;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import org.jspecify.annotations.Nullable;
import org.peerwatt.schemas.stored.Codec;

/**
 * A store that keeps changed rows as objects, and encodes and writes only the last value of each,
 * just before its task commits.
 *
 * <p>Kafka Streams has no public call for that moment, so this takes the place of its record cache.
 * It is the only class that uses Kafka Streams' internals.
 */
public final class WriteBehindStore
    extends WrappedStateStore<KeyValueStore<byte[], byte[]>, byte[], byte[]> implements Rows {
  private final WriteBehindRows rows;
  private @Nullable InternalProcessorContext<?, ?> context;
  private @Nullable ProcessorNode<?, ?, ?, ?> listeningNode;
  private Runnable listener = () -> {};

  private WriteBehindStore(KeyValueStore<byte[], byte[]> store) {
    super(store);
    rows = new WriteBehindRows(store::get, store::putAll);
  }

  /** Builds one on disk, with a changelog. */
  public static StoreBuilder<WriteBehindStore> builder(String name) {
    return new Builder(Store.builder(name).withCachingDisabled());
  }

  @Override
  public void init(StateStoreContext newContext, StateStore root) {
    context = (InternalProcessorContext<?, ?>) newContext;
    // A task is started again after an aborted transaction, whose rows these would be.
    clearCache();
    super.init(newContext, root);
  }

  /**
   * Runs an action before each commit, as the processor that is being initialised. It may forward
   * records, and they belong to the transaction.
   */
  public void beforeCommit(Runnable action) {
    listeningNode = requireNonNull(context).currentNode();
    listener = action;
  }

  @Override
  public <V> @Nullable V get(byte[] key, Codec<V> codec) {
    return rows.get(key, codec);
  }

  @Override
  public <V> void put(byte[] key, @Nullable V value, Codec<V> codec) {
    rows.put(key, value, codec);
  }

  /** Kafka Streams calls this before each commit, with no record in hand. */
  @Override
  public void flushCache() {
    InternalProcessorContext<?, ?> task = requireNonNull(context);
    ProcessorRecordContext record = task.recordContext();
    ProcessorNode<?, ?, ?, ?> node = task.currentNode();
    task.setRecordContext(
        new ProcessorRecordContext(task.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
    task.setCurrentNode(listeningNode);
    try {
      listener.run();
      rows.write();
    } finally {
      task.setRecordContext(record);
      task.setCurrentNode(node);
    }
  }

  /** Kafka Streams calls this when the task becomes a standby, or the reverse. */
  @Override
  public void clearCache() {
    rows.discard();
    listener = () -> {};
  }

  private record Builder(StoreBuilder<KeyValueStore<byte[], byte[]>> inner)
      implements StoreBuilder<WriteBehindStore> {
    @Override
    public WriteBehindStore build() {
      return new WriteBehindStore(inner.build());
    }

    @Override
    public Builder withCachingEnabled() {
      return this;
    }

    @Override
    public Builder withCachingDisabled() {
      return this;
    }

    @Override
    public Builder withLoggingEnabled(Map<String, String> config) {
      return new Builder(inner.withLoggingEnabled(config));
    }

    @Override
    public Builder withLoggingDisabled() {
      return new Builder(inner.withLoggingDisabled());
    }

    @Override
    public Map<String, String> logConfig() {
      return inner.logConfig();
    }

    @Override
    public boolean loggingEnabled() {
      return inner.loggingEnabled();
    }

    @Override
    public String name() {
      return inner.name();
    }
  }
}

package org.peerwatt.streams.stores;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.peerwatt.avro.DefinitionRecord;
import org.peerwatt.market.state.Table;
import org.peerwatt.market.state.Tables;
import org.peerwatt.schemas.stored.Codecs;

/** The stores of one task, seen as each market's tables. */
public final class MarketStores {
  private final Map<Store, Rows> stores = new EnumMap<>(Store.class);

  /** Takes the stores that a function finds by name. */
  public MarketStores(Function<String, KeyValueStore<byte[], byte[]>> byName) {
    for (Store store : Store.values()) {
      stores.put(store, Rows.in(byName.apply(store.storeName())));
    }
  }

  /** Takes the stores of a processor's task. */
  public MarketStores(ProcessingContext context) {
    for (Store store : Store.values()) {
      stores.put(store, context.<WriteBehindStore>getStateStore(store.storeName()));
    }
  }

  /** Keeps all tables together, which their letters allow. */
  MarketStores(Rows rows) {
    for (Store store : Store.values()) {
      stores.put(store, rows);
    }
  }

  public Tables tables(String market) {
    return new Tables(
        new StoredTable<>(store(Store.MARKETS), market, 'p', id -> new byte[0], Codecs.PROGRESS),
        new DefinitionTable(
            new StoredTable<>(
                store(Store.MARKETS), market, 'd', StoredTable::page, Codecs.DEFINITION_PART)),
        new StoredTable<>(store(Store.QUEUES), market, 'a', StoredTable::text, Codecs.ACCOUNT),
        new StoredTable<>(store(Store.QUEUES), market, 'r', StoredTable::text, Codecs.REGISTER),
        new StoredTable<>(store(Store.INBOX), market, 'n', StoredTable::page, Codecs.NOTES),
        new StoredTable<>(store(Store.INBOX), market, 's', StoredTable::number, Codecs.SPOT_PRICES),
        new StoredTable<>(store(Store.LEDGER), market, 'l', StoredTable::page, Codecs.LEDGER),
        new StoredTable<>(store(Store.INBOX), market, 'y', StoredTable::number, Codecs.PLAN),
        new StoredTable<>(store(Store.QUEUES), market, 'm', StoredTable::text, Codecs.METER),
        new StoredTable<>(store(Store.LEDGER), market, 't', StoredTable::number, Codecs.TERMS),
        new StoredTable<>(store(Store.LEDGER), market, 'c', StoredTable::page, Codecs.METERING));
  }

  /** The parts of a market's definition that wait for its last. */
  public Table<Integer, DefinitionRecord> waitingParts(String market) {
    return new StoredTable<>(
        store(Store.MARKETS), market, 'w', StoredTable::number, Codecs.DEFINITION_PART);
  }

  private Rows store(Store store) {
    return requireNonNull(stores.get(store));
  }
}

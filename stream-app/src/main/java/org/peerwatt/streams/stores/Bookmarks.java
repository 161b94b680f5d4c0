package org.peerwatt.streams.stores;

import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.peerwatt.market.state.Table;
import org.peerwatt.schemas.stored.Codec;

/**
 * How far a task has read each of its topics, kept in the same transaction as its work. Kafka
 * forgets the offsets of a group that stays away for a week, and then delivers everything again.
 */
public final class Bookmarks {
  private static final Mark NOTHING_READ = new Mark(-1, -1);
  private static final Codec<Mark> CODEC = new Codec<>(Mark::bytes, Mark::of);

  private final Table<String, Mark> table;
  private final Map<String, Mark> marks = new HashMap<>();

  private record Mark(long offset, long latestMs) {
    static Mark of(byte[] bytes) {
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      return new Mark(buffer.getLong(), buffer.getLong());
    }

    byte[] bytes() {
      return ByteBuffer.allocate(2 * Long.BYTES).putLong(offset).putLong(latestMs).array();
    }
  }

  /** Keeps them in a store under the empty id, which no market has. */
  public Bookmarks(KeyValueStore<byte[], byte[]> store) {
    table = new StoredTable<>(store, "", 'o', StoredTable::text, CODEC);
  }

  /** The same, written once a commit. */
  public Bookmarks(WriteBehindStore store) {
    table = StoredTable.named(store, "", 'o', CODEC);
  }

  /** Whether a store's key is a bookmark's. */
  public static boolean owns(byte[] key) {
    return key.length > 0 && key[0] == 0;
  }

  /**
   * Moves past a record, and says whether it is new. Offsets start again in a topic that was made
   * anew or copied to another cluster, so a later time also makes it new.
   */
  public boolean advance(RecordMetadata source, long timestampMs) {
    Mark last =
        marks.computeIfAbsent(
            source.topic(), topic -> requireNonNullElse(table.get(topic), NOTHING_READ));
    if (source.offset() <= last.offset && timestampMs <= last.latestMs) {
      return false;
    }
    Mark next = new Mark(source.offset(), Math.max(timestampMs, last.latestMs));
    marks.put(source.topic(), next);
    table.put(source.topic(), next);
    return true;
  }
}

package org.peerwatt.streams.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.function.Function;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.state.Page;
import org.peerwatt.market.state.Table;
import org.peerwatt.schemas.stored.Codec;

/**
 * One market's table in a store that many share. A key is the market's id, a zero byte, the table's
 * letter and then the row's own key.
 */
public final class StoredTable<K, V> implements Table<K, V> {
  private final Rows rows;
  private final byte[] prefix;
  private final Function<K, byte[]> keys;
  private final Codec<V> codec;

  public StoredTable(
      KeyValueStore<byte[], byte[]> store,
      String market,
      char letter,
      Function<K, byte[]> keys,
      Codec<V> codec) {
    this(Rows.in(store), market, letter, keys, codec);
  }

  StoredTable(Rows rows, String market, char letter, Function<K, byte[]> keys, Codec<V> codec) {
    this.rows = rows;
    this.prefix = (market + '\0' + letter).getBytes(UTF_8);
    this.keys = keys;
    this.codec = codec;
  }

  /** A table of rows that have names. */
  public static <V> Table<String, V> named(
      WriteBehindStore store, String market, char letter, Codec<V> codec) {
    return new StoredTable<>(store, market, letter, StoredTable::text, codec);
  }

  /** The key of a row that has a name. */
  public static byte[] text(String key) {
    return key.getBytes(UTF_8);
  }

  static byte[] number(Number key) {
    return ByteBuffer.allocate(Long.BYTES).putLong(key.longValue()).array();
  }

  static byte[] page(Page key) {
    return ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
        .putLong(key.slotIndex())
        .putInt(key.number())
        .array();
  }

  @Override
  public @Nullable V get(K key) {
    return rows.get(bytes(key), codec);
  }

  @Override
  public void put(K key, V value) {
    rows.put(bytes(key), value, codec);
  }

  @Override
  public void delete(K key) {
    rows.put(bytes(key), null, codec);
  }

  private byte[] bytes(K key) {
    byte[] own = keys.apply(key);
    return ByteBuffer.allocate(prefix.length + own.length).put(prefix).put(own).array();
  }

  /** The market that a key belongs to. */
  static String market(byte[] key) {
    int end = 0;
    while (key[end] != 0) {
      end++;
    }
    return new String(key, 0, end, UTF_8);
  }
}

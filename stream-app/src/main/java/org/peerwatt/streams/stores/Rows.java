package org.peerwatt.streams.stores;

import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.peerwatt.schemas.stored.Codec;

/** Where tables keep their rows. */
interface Rows {
  <V> @Nullable V get(byte[] key, Codec<V> codec);

  /** A null value deletes the row. */
  <V> void put(byte[] key, @Nullable V value, Codec<V> codec);

  /** Rows that are encoded and written at once. */
  static Rows in(KeyValueStore<byte[], byte[]> store) {
    return new Rows() {
      @Override
      public <V> @Nullable V get(byte[] key, Codec<V> codec) {
        byte[] value = store.get(key);
        return value == null ? null : codec.reader().apply(value);
      }

      @Override
      public <V> void put(byte[] key, @Nullable V value, Codec<V> codec) {
        store.put(key, value == null ? null : codec.writer().apply(value));
      }
    };
  }
}

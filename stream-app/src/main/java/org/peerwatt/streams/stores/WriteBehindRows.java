package org.peerwatt.streams.stores;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;
import org.peerwatt.schemas.stored.Codec;

/** Keeps changed rows as objects, so that only the last value of each is encoded and written. */
final class WriteBehindRows implements Rows {
  /** Bounds the heap that they take. */
  private static final int MOST_UNWRITTEN = 8192;

  private final Map<Bytes, Row<?>> unwritten = new HashMap<>();
  private final Function<byte[], byte @Nullable []> reader;
  private final Consumer<List<KeyValue<byte[], byte[]>>> writer;

  /** A null value stands for a deleted row. */
  private record Row<V>(@Nullable V value, Codec<V> codec) {
    byte @Nullable [] bytes() {
      return value == null ? null : codec.writer().apply(value);
    }
  }

  WriteBehindRows(
      Function<byte[], byte @Nullable []> reader, Consumer<List<KeyValue<byte[], byte[]>>> writer) {
    this.reader = reader;
    this.writer = writer;
  }

  @SuppressWarnings("unchecked") // A key belongs to one table, and so to one codec.
  @Override
  public <V> @Nullable V get(byte[] key, Codec<V> codec) {
    Row<V> row = (Row<V>) unwritten.get(Bytes.wrap(key));
    if (row != null) {
      return row.value;
    }
    byte[] value = reader.apply(key);
    return value == null ? null : codec.reader().apply(value);
  }

  @Override
  public <V> void put(byte[] key, @Nullable V value, Codec<V> codec) {
    unwritten.put(Bytes.wrap(key), new Row<>(value, codec));
    if (unwritten.size() >= MOST_UNWRITTEN) {
      write();
    }
  }

  void write() {
    if (!unwritten.isEmpty()) {
      List<KeyValue<byte[], byte[]>> rows = new ArrayList<>(unwritten.size());
      unwritten.forEach((key, row) -> rows.add(KeyValue.pair(key.get(), row.bytes())));
      writer.accept(rows);
      unwritten.clear();
    }
  }

  void discard() {
    unwritten.clear();
  }
}

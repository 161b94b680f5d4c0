package org.peerwatt.streams.stores;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/** Markets' tables in a temporary folder, for running a journal again without filling the heap. */
public final class ScratchStore implements AutoCloseable {
  private final Path folder;
  private final Options options;
  private final WriteOptions unlogged;
  private final RocksDB database;
  private final WriteBehindRows rows =
      new WriteBehindRows(this::get, changed -> changed.forEach(row -> put(row.key, row.value)));

  /** Takes one row, as it is stored. */
  public interface RowHandler {
    void accept(String market, byte[] key, byte[] value);
  }

  public ScratchStore() {
    RocksDB.loadLibrary();
    options = new Options().setCreateIfMissing(true).setAvoidFlushDuringShutdown(true);
    unlogged = new WriteOptions().setDisableWAL(true);
    try {
      folder = Files.createTempDirectory("peerwatt-");
      database = RocksDB.open(options, folder.toString());
    } catch (IOException | RocksDBException e) {
      throw failure(e);
    }
  }

  public MarketStores markets() {
    return new MarketStores(rows);
  }

  /** Stores a row that {@link #forEach} once gave. A null value deletes it. */
  public void put(byte[] key, byte @Nullable [] value) {
    try {
      if (value == null) {
        database.delete(unlogged, key);
      } else {
        database.put(unlogged, key, value);
      }
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  /** Passes on every row, one market after another. */
  public void forEach(RowHandler handler) {
    rows.write();
    try (RocksIterator all = database.newIterator()) {
      for (all.seekToFirst(); all.isValid(); all.next()) {
        byte[] key = all.key();
        handler.accept(StoredTable.market(key), key, all.value());
      }
      all.status();
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    database.close();
    unlogged.close();
    options.close();
    try {
      Utils.delete(folder.toFile());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private byte @Nullable [] get(byte[] key) {
    try {
      return database.get(key);
    } catch (RocksDBException e) {
      throw failure(e);
    }
  }

  private static UncheckedIOException failure(Exception cause) {
    return new UncheckedIOException(
        new IOException(
            "The temporary folder cannot hold a market's state: " + cause.getMessage(), cause));
  }
}

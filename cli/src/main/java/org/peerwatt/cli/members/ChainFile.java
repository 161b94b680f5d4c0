package org.peerwatt.cli.members;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/**
 * Many growing lists of small values in one temporary file, which not even a kill leaves behind.
 * Each value points to the one before it, so a list takes a single number in memory. For one
 * thread.
 */
final class ChainFile implements AutoCloseable {
  /** The handle of a list with nothing in it. */
  static final long EMPTY = 0;

  private static final int HEADER = Long.BYTES + Integer.BYTES;

  private final FileChannel file;
  private final ByteBuffer unwritten = ByteBuffer.allocate(1 << 16);
  private long written = 1;

  ChainFile() throws IOException {
    file =
        FileChannel.open(Files.createTempFile("peerwatt-", ".index"), READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Adds a value to a list, and gives the list's new handle. */
  long add(long list, byte[] value) throws IOException {
    if (unwritten.remaining() < HEADER + value.length) {
      flush();
    }
    long handle = written + unwritten.position();
    unwritten.putLong(list).putInt(value.length).put(value);
    return handle;
  }

  /** A list's values, the newest first. */
  List<byte[]> values(long list) throws IOException {
    flush();
    List<byte[]> values = new ArrayList<>();
    for (long at = list; at != EMPTY; ) {
      ByteBuffer header = read(at, HEADER);
      values.add(read(at + HEADER, header.getInt(Long.BYTES)).array());
      at = header.getLong(0);
    }
    return values;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private ByteBuffer read(long at, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (file.read(bytes, at + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes;
  }

  private void flush() throws IOException {
    unwritten.flip();
    while (unwritten.hasRemaining()) {
      written += file.write(unwritten, written);
    }
    unwritten.clear();
  }
}

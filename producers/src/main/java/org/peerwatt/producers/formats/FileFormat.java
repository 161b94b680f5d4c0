package org.peerwatt.producers.formats;

import java.io.IOException;
import org.peerwatt.producers.series.Samples;
import org.peerwatt.producers.tables.ReadRequest;

/**
 * A kind of meter or price file. Register one with {@code @AutoService(FileFormat.class)}. A file
 * that none recognises is read as Green Button or as delimited text.
 */
public interface FileFormat {
  /** How {@code inspect} names it. */
  String name();

  /**
   * Whether a file is of this kind.
   *
   * @param head its first 8 kB, one character for each byte
   */
  boolean recognises(String head);

  /** Adds the file's values to {@code samples}. */
  void read(ReadRequest request, Samples samples) throws IOException;
}

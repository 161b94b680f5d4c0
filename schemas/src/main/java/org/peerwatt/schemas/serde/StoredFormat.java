package org.peerwatt.schemas.serde;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.DatumReader;
import org.apache.avro.specific.SpecificRecord;

/**
 * The format of values in state stores: Avro's single-object encoding, which names the schema by
 * its fingerprint. State therefore opens without a registry, whichever release wrote it.
 */
public final class StoredFormat<T extends SpecificRecord> {
  private static final int HEADER_BYTES = 10;

  private final Schema schema;
  private final byte[] header;
  private final RecordWriter writer;
  private final Map<Long, DatumReader<T>> readers = new ConcurrentHashMap<>();

  public StoredFormat(Schema schema) {
    this.schema = schema;
    long fingerprint = SchemaNormalization.parsingFingerprint64(schema);
    header =
        ByteBuffer.allocate(HEADER_BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0xC3)
            .put((byte) 1)
            .putLong(fingerprint)
            .array();
    writer = new RecordWriter(schema);
    readers.put(fingerprint, Avro.reader(schema, schema));
  }

  public byte[] write(T record) {
    return Avro.encode(header, writer, record);
  }

  public T read(byte[] bytes) {
    long fingerprint = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
    try {
      return Avro.decode(bytes, HEADER_BYTES, readers.computeIfAbsent(fingerprint, this::older));
    } catch (IOException e) {
      throw new UncheckedIOException("A stored " + schema.getName() + " is damaged", e);
    }
  }

  private DatumReader<T> older(long fingerprint) {
    Schema written =
        SchemaHistory.withFingerprint(fingerprint)
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "A stored "
                            + schema.getName()
                            + " was written by a newer Peerwatt. Run that version or a later"
                            + " one."));
    return Avro.reader(written, schema);
  }
}

package org.peerwatt.schemas.serde;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * Avro's binary encoding of Peerwatt's generated records, after a header of the caller's choice.
 */
final class Avro {
  private static final String NAMESPACE = "org.peerwatt.avro.";
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private static final class Scratch {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
  }

  static {
    // Avro loads no generated class until it is trusted.
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith(NAMESPACE)));
  }

  private Avro() {}

  /** Lets Avro load Peerwatt's records, for another serde too. */
  static void trustRecords() {
    // Loading this class has done it.
  }

  /** A schema as its file has it, without the hints for Java that code generation adds. */
  static String portable(Schema schema) {
    return schema
        .toString()
        .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"")
        .replace(",\"avro.java.string\":\"String\"", "");
  }

  static <T> DatumReader<T> reader(Schema written, Schema wanted) {
    return new SpecificDatumReader<>(written, wanted, SpecificData.getForSchema(wanted));
  }

  static byte[] encode(byte[] header, RecordWriter writer, Object record) {
    Scratch scratch = SCRATCH.get();
    try {
      scratch.encoder.flush();
      scratch.bytes.reset();
      scratch.encoder.writeFixed(header);
      writer.write(record, scratch.encoder);
      scratch.encoder.flush();
      return scratch.bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> T decode(byte[] bytes, int headerLength, DatumReader<T> reader) throws IOException {
    BinaryDecoder decoder =
        DecoderFactory.get().binaryDecoder(bytes, headerLength, bytes.length - headerLength, null);
    T record = reader.read(null, decoder);
    if (!decoder.isEnd()) {
      throw new IOException("bytes are left over after the record");
    }
    return record;
  }
}

package org.peerwatt.schemas.serde;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * Writes the same bytes as Avro's writer, which looks each field's type up again for every record
 * and so took a quarter of a market's time. This looks once, and leaves the rarer types to Avro.
 */
final class RecordWriter {
  /** Writes a value of one type. */
  private interface Part {
    void write(Object value, Encoder out) throws IOException;
  }

  private final SpecificData model;
  private final Part whole;
  private final Part plain;

  RecordWriter(Schema schema) {
    Avro.trustRecords();
    model = SpecificData.getForSchema(schema);
    whole = part(schema);
    plain = byAvro(schema);
  }

  void write(Object record, Encoder out) throws IOException {
    try {
      whole.write(record, out);
    } catch (NullPointerException | ClassCastException unfit) {
      // Avro's writer names the field at fault.
      plain.write(
          record, EncoderFactory.get().directBinaryEncoder(OutputStream.nullOutputStream(), null));
      throw unfit;
    }
  }

  private Part part(Schema schema) {
    if (schema.getLogicalType() != null) {
      return schema.getLogicalType().getName().equals("timestamp-millis")
          ? (value, out) -> out.writeLong(((Instant) value).toEpochMilli())
          : byAvro(schema);
    }
    return switch (schema.getType()) {
      case LONG -> (value, out) -> out.writeLong((Long) value);
      case INT -> (value, out) -> out.writeInt((Integer) value);
      case DOUBLE -> (value, out) -> out.writeDouble((Double) value);
      case BOOLEAN -> (value, out) -> out.writeBoolean((Boolean) value);
      case STRING -> (value, out) -> out.writeString((String) value);
      case RECORD -> record(schema);
      case ARRAY -> list(part(schema.getElementType()));
      case UNION -> isOptional(schema) ? optional(part(schema.getTypes().get(1))) : byAvro(schema);
      default -> byAvro(schema);
    };
  }

  private Part record(Schema schema) {
    Part[] fields =
        schema.getFields().stream().map(field -> part(field.schema())).toArray(Part[]::new);
    return (value, out) -> {
      for (int i = 0; i < fields.length; i++) {
        fields[i].write(((IndexedRecord) value).get(i), out);
      }
    };
  }

  private static Part list(Part item) {
    return (value, out) -> {
      List<?> items = (List<?>) value;
      out.writeArrayStart();
      out.setItemCount(items.size());
      for (Object each : items) {
        out.startItem();
        item.write(each, out);
      }
      out.writeArrayEnd();
    };
  }

  private static boolean isOptional(Schema union) {
    return union.getTypes().size() == 2 && union.getTypes().get(0).getType() == Schema.Type.NULL;
  }

  private static Part optional(Part present) {
    return (value, out) -> {
      out.writeIndex(value == null ? 0 : 1);
      if (value != null) {
        present.write(value, out);
      }
    };
  }

  private Part byAvro(Schema schema) {
    return new SpecificDatumWriter<>(schema, model)::write;
  }
}

package org.peerwatt.schemas.serde;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes one record type in Confluent's wire format: a zero byte, the schema's id in four
 * bytes, then Avro. The subject is the topic's name and {@code -value}. Safe for many threads.
 */
public final class AvroSerde<T extends SpecificRecord> implements Serde<T> {
  /** The setting for the registry's URL, or several with commas between. */
  public static final String REGISTRY_URL = "schema.registry.url";

  private static final int HEADER_BYTES = 5;

  private final Schema schema;
  private final RegistryClient registry;
  private final RecordWriter writer;
  private final Map<String, byte[]> headers = new ConcurrentHashMap<>();
  private final Map<Integer, DatumReader<T>> readers = new ConcurrentHashMap<>();

  /** A serde for a generated record's schema, with settings named as for Confluent's serde. */
  public AvroSerde(Schema schema, Map<String, String> settings) {
    this(schema, new RegistryClient(settings));
  }

  AvroSerde(Schema schema, RegistryClient registry) {
    this.schema = schema;
    this.registry = registry;
    writer = new RecordWriter(schema);
  }

  @Override
  public Serializer<T> serializer() {
    return this::write;
  }

  @Override
  public Deserializer<T> deserializer() {
    return (topic, bytes) -> bytes == null ? null : read(topic, bytes);
  }

  /** Registers the schema for a topic. After that, records of this schema need no registry. */
  byte[] register(String topic) {
    return headers.computeIfAbsent(
        topic,
        name -> {
          int id = registry.idOf(subject(name), Avro.portable(schema));
          readers.put(id, Avro.reader(schema, schema));
          return ByteBuffer.allocate(HEADER_BYTES).put((byte) 0).putInt(id).array();
        });
  }

  private byte @Nullable [] write(String topic, @Nullable T record) {
    return record == null ? null : Avro.encode(register(topic), writer, record);
  }

  /** Throws {@link RegistryUnavailableException} unless a topic's schema can be read now. */
  void check(String topic) {
    registry.check(subject(topic), Avro.portable(schema));
  }

  /** The schema that a record was written with. Throws if the record names none that can be had. */
  String writtenWith(String topic, byte[] bytes) {
    int id = idIn(bytes);
    return registry
        .schema(id, subject(topic), Avro.portable(schema))
        .orElseThrow(
            () ->
                new SerializationException(
                    "the registry has no schema of id " + id + " that this client may read"));
  }

  private static String subject(String topic) {
    return topic + "-value";
  }

  private static int idIn(byte[] bytes) {
    if (bytes.length < HEADER_BYTES || bytes[0] != 0) {
      throw new SerializationException(
          "not Avro in Confluent's wire format, which starts with a zero byte and a schema id");
    }
    return ByteBuffer.wrap(bytes).getInt(1);
  }

  private T read(String topic, byte[] bytes) {
    int id = idIn(bytes);
    DatumReader<T> reader = readers.get(id);
    String written = reader != null ? null : writtenWith(topic, bytes);
    try {
      if (reader == null) {
        reader = Avro.reader(new Schema.Parser().parse(written), schema);
        readers.put(id, reader);
      }
      return Avro.decode(bytes, HEADER_BYTES, reader);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      String detail = Objects.requireNonNullElse(e.getMessage(), "it ends too soon");
      throw new SerializationException(
          "cannot be read as " + schema.getName() + " with schema " + id + ": " + detail, e);
    }
  }
}

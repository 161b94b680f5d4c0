package org.peerwatt.streams.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.GateRecord;
import org.peerwatt.avro.InputRecord;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.serde.StoredFormat;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/**
 * What a release fixes for good. {@code -Dpeerwatt.record=true} adds new schemas to the history and
 * rewrites the golden topology.
 */
class UpgradeTest {
  private static final Path ROOT = Path.of(System.getProperty("peerwatt.root"));
  private static final Path HISTORY =
      ROOT.resolve("schemas/src/main/resources/org/peerwatt/schemas/serde/history.jsonl");
  private static final boolean RECORD = Boolean.getBoolean("peerwatt.record");

  @Test
  void theTopologyKeepsItsNames() throws IOException {
    Path golden = ROOT.resolve("stream-app/src/test/resources/topology.txt");
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        Cluster cluster =
            new Cluster(
                "127.0.0.1:" + silent.getLocalPort(),
                "http://127.0.0.1:" + silent.getLocalPort())) {
      // Kafka lists the members of some sets in no fixed order.
      String names =
          MarketTopology.build(cluster, time -> {})
              .describe()
              .toString()
              .lines()
              .filter(line -> !line.isBlank())
              .map(
                  line ->
                      Pattern.compile("[\\w-]+(, [\\w-]+)+")
                          .matcher(line.stripTrailing())
                          .replaceAll(
                              list ->
                                  String.join(
                                      ", ", new TreeSet<>(List.of(list.group().split(", "))))))
              .collect(Collectors.joining("\n", "", "\n"));
      if (RECORD) {
        Files.createDirectories(golden.getParent());
        Files.writeString(golden, names);
      }
      assertThat(golden).hasContent(names);
    }
  }

  @Test
  void everySchemaIsInTheHistoryAndFullyCompatibleWithIt() throws Exception {
    for (Schema schema : schemas()) {
      if (RECORD && history().stream().noneMatch(schema::equals)) {
        Files.writeString(HISTORY, withoutDocs(schema) + "\n", StandardOpenOption.APPEND);
      }
      List<Schema> versions =
          history().stream().filter(old -> old.getFullName().equals(schema.getFullName())).toList();
      assertThat(versions)
          .extracting(SchemaNormalization::parsingFingerprint64)
          .as(schema.getName())
          .contains(SchemaNormalization.parsingFingerprint64(schema));
      for (Schema old : versions) {
        assertThat(
                SchemaCompatibility.checkReaderWriterCompatibility(schema, old)
                    .getResult()
                    .getIncompatibilities())
            .isEmpty();
        assertThat(
                SchemaCompatibility.checkReaderWriterCompatibility(old, schema)
                    .getResult()
                    .getIncompatibilities())
            .isEmpty();
      }
      assertThat(schema.getFields()).as(schema.getName()).allMatch(field -> field.doc() != null);
    }
    assertThat(schemas())
        .extracting(Schema::getFullName)
        .containsAll(history().stream().map(Schema::getFullName).toList());
  }

  @Test
  void everyRecordKeepsEachConstructorThatItHad() throws Exception {
    for (Schema old : history()) {
      assertThat(Class.forName(old.getFullName()).getConstructors())
          .as(old.getName() + ", in schemas/src/main/templates/record.vm")
          .anyMatch(constructor -> constructor.getParameterCount() == old.getFields().size());
    }
    assertThat(new GateRecord("m", Instant.EPOCH))
        .isEqualTo(GateRecord.newBuilder().setMarket("m").setTime(Instant.EPOCH).build());
  }

  /** Python's writer fills in no default but null, and its programs fetch the newest schema. */
  @Test
  void aFieldThatWasAddedToAnInputMayBeNull() throws IOException {
    Map<String, Schema> first = new HashMap<>();
    history().forEach(schema -> first.putIfAbsent(schema.getFullName(), schema));
    List<Schema.Field> added = new ArrayList<>();
    for (Schema input :
        Stream.concat(
                Topics.with(Topic.Role.INPUT).stream().map(Topic::schema),
                Stream.of(InputRecord.getClassSchema()))
            .toList()) {
      added.addAll(
          input
              .getFields()
              .subList(
                  first.get(input.getFullName()).getFields().size(), input.getFields().size()));
    }

    assertThat(added).isNotEmpty().allMatch(field -> field.schema().isNullable());
  }

  @Test
  void everyRecordIsWrittenAsAvroWritesIt() throws Exception {
    for (Schema schema : schemas()) {
      StoredFormat<SpecificRecord> format = new StoredFormat<>(schema);
      SpecificData model = SpecificData.getForSchema(schema);
      for (Object random : new RandomData(schema, 10, 1L)) {
        byte[] generic = bytes(new GenericDatumWriter<>(schema, model), random);
        SpecificRecord record =
            new SpecificDatumReader<SpecificRecord>(schema, schema, model)
                .read(null, DecoderFactory.get().binaryDecoder(generic, null));
        byte[] written = format.write(record);

        assertThat(Arrays.copyOfRange(written, 10, written.length))
            .as(schema.getName())
            .isEqualTo(bytes(new SpecificDatumWriter<>(schema, model), record));
      }
    }
    assertThatThrownBy(
            () -> new StoredFormat<>(GateRecord.getClassSchema()).write(new GateRecord()))
        .hasMessageContaining("market");
  }

  private static byte[] bytes(DatumWriter<Object> writer, Object record) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    writer.write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  private static String withoutDocs(Schema schema) throws IOException {
    JsonNode tree = Json.MAPPER.readTree(schema.toString());
    for (List<JsonNode> documented = tree.findParents("doc");
        !documented.isEmpty();
        documented = tree.findParents("doc")) {
      documented.forEach(node -> ((ObjectNode) node).remove("doc"));
    }
    return tree.toString();
  }

  private static List<Schema> history() throws IOException {
    return Files.readAllLines(HISTORY).stream()
        .map(line -> new Schema.Parser().parse(line))
        .toList();
  }

  /** The record of each schema file. */
  private static List<Schema> schemas() throws Exception {
    List<Schema> schemas = new ArrayList<>();
    try (Stream<Path> files = Files.walk(ROOT.resolve("schemas/src/main/avro"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        JsonNode tree = Json.MAPPER.readTree(file.toFile());
        schemas.add(
            (Schema)
                Class.forName(tree.get("namespace").asText() + "." + tree.get("name").asText())
                    .getMethod("getClassSchema")
                    .invoke(null));
      }
    }
    return schemas.stream().filter(schema -> schema.getType() == Schema.Type.RECORD).toList();
  }
}

package org.peerwatt.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.peerwatt.cli.harness.Child;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.producers.input.InputKeys;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.producers.text.TextFiles;
import org.peerwatt.schemas.mapping.Json;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * Holds the JSON Schema to the parser, whose refusal of an unknown word lists those that it knows.
 */
class MarketSchemaTest {
  private static final Path RELEASES = Child.ROOT.resolve("cli/src/test/resources/releases");
  private static final JsonNode SCHEMA =
      Cli.json(TextFiles.read(Child.ROOT.resolve("docs/market.schema.json")));
  private static final JsonSchema VALIDATOR =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(SCHEMA);
  private static final String UNKNOWN = "qqqqqqqq";

  /** For each block of the schema, the keys that the parser offers there under any settings. */
  private final Map<JsonNode, Set<String>> offered = new HashMap<>();

  /** The schema's lists of choices that have been compared. */
  private final Set<JsonNode> compared = new HashSet<>();

  @Test
  void itHasTheParsersKeysAndChoicesEverywhere() {
    ObjectNode market = (ObjectNode) yaml(RELEASES.resolve("every-key.yaml"));
    ObjectNode input = (ObjectNode) market.get("input");
    ObjectNode hints = input.deepCopy().remove(List.of("file", "others", "from", "to", "prices"));
    input.withObject("prices").setAll(hints);
    market.withObject("/participants/1/input").setAll(hints);
    market
        .withObject("/participants/0/tariff")
        .set("standing_charge", Cli.json("[{\"price\": 1}]"));
    market
        .withObject("/participants/0")
        .set("strategy", Cli.json("{\"name\": \"self-consumption\"}"));
    market.withObject("/participants/1").set("strategy", Cli.json("{\"name\": \"external\"}"));
    market.withObject("/participants/10").put("strategy", "self-consumption");
    // The parser meets these keys in each participant, so that is where they are tried.
    ObjectNode defaults = (ObjectNode) market.remove("defaults");
    market
        .get("participants")
        .forEach(
            member ->
                defaults
                    .properties()
                    .forEach(
                        key ->
                            ((ObjectNode) member)
                                .putIfAbsent(key.getKey(), key.getValue().deepCopy())));
    // A participant's block inherits the market's, and would be the one to refuse its keys.
    market.remove("input");
    compare(market, market, SCHEMA);
    market.withObject("/participants/1").remove("input");
    compare(market.set("input", input), input, SCHEMA.at("/properties/input"));
    for (JsonNode mechanism : yaml(RELEASES.resolve("every-mechanism.yaml"))) {
      market.set(
          "mechanism",
          mechanism.isObject() ? mechanism : Cli.json("{\"name\": " + mechanism + "}"));
      assertThat(VALIDATOR.validate(market)).isEmpty();
      compare(market, market.get("mechanism"), SCHEMA.at("/properties/mechanism"));
    }

    for (JsonNode block : parts(SCHEMA).filter(part -> part.has("properties")).toList()) {
      JsonNode keys = block.get("properties");
      assertThat(offered.get(keys))
          .as("%s", keys)
          .containsExactlyInAnyOrderElementsOf(
              keys.propertyStream().map(Map.Entry::getKey).toList());
    }
    assertThat(parts(SCHEMA).filter(part -> part.has("enum"))).allMatch(compared::contains);
  }

  @Test
  void itTakesEveryExampleAndRefusesMistakes() throws IOException {
    try (Stream<Path> files = Files.walk(Child.ROOT.resolve("examples"), 2)) {
      assertThat(files.filter(file -> file.endsWith("market.yaml")).toList())
          .hasSizeGreaterThan(8)
          .allSatisfy(file -> assertThat(VALIDATOR.validate(yaml(file))).isEmpty());
    }
    ObjectNode market = (ObjectNode) yaml(RELEASES.resolve("every-key.yaml"));
    assertThat(VALIDATOR.validate(market)).isEmpty();
    for (String[] mistake : new String[][] {{"slot", "15"}, {"basis", "real"}, {"tarif", "1"}}) {
      assertThat(VALIDATOR.validate(market.deepCopy().put(mistake[0], mistake[1]))).isNotEmpty();
    }
  }

  /** Tries an unknown key in each block under a value, and an unknown word for each choice. */
  private void compare(ObjectNode market, JsonNode value, JsonNode schema) {
    if (value.isArray()) {
      shapes(schema)
          .filter(shape -> shape.has("items"))
          .forEach(list -> value.forEach(item -> compare(market, item, list.get("items"))));
    }
    if (!(value instanceof ObjectNode block)) {
      return;
    }
    JsonNode keys =
        shapes(schema)
            .filter(shape -> shape.has("properties"))
            .map(shape -> shape.get("properties"))
            .filter(
                own ->
                    !own.path("name").has("const")
                        || own.at("/name/const").equals(block.get("name")))
            .findFirst()
            .orElseThrow();

    offered.computeIfAbsent(keys, shape -> new TreeSet<>()).addAll(known(market, block, UNKNOWN));
    for (String key : block.propertyStream().map(Map.Entry::getKey).toList()) {
      for (JsonNode choice : shapes(keys.get(key)).filter(shape -> shape.has("enum")).toList()) {
        compared.add(choice);
        assertThat(known(market, block, key))
            .containsExactlyInAnyOrderElementsOf(
                choice.get("enum").valueStream().map(JsonNode::asText).toList());
      }
      compare(market, block.get(key), keys.get(key));
    }
  }

  /** What the parser offers when a key of a block is set to an unknown word. */
  private static List<String> known(ObjectNode market, ObjectNode block, String key) {
    JsonNode before = block.replace(key, TextNode.valueOf(UNKNOWN));
    String text = market.toString();
    if (before == null) {
      block.remove(key);
    } else {
      block.set(key, before);
    }
    Throwable refusal =
        catchThrowable(
            () -> InputKeys.of(MarketFile.parse("market.yaml", text).document(), ReadOptions.NONE));
    assertThat(refusal).as("%s in %s", key, block).hasMessageContaining("Use one of: ");
    return List.of(refusal.getMessage().replaceAll(".*Use one of: |\\.$", "").split(", "));
  }

  /** The alternatives of a schema, with its references followed. */
  private static Stream<JsonNode> shapes(JsonNode schema) {
    if (schema.has("$ref")) {
      return shapes(SCHEMA.at(schema.get("$ref").asText().substring(1)));
    }
    JsonNode several = schema.has("anyOf") ? schema.get("anyOf") : schema.get("allOf");
    return several == null
        ? Stream.of(schema)
        : several.valueStream().flatMap(MarketSchemaTest::shapes);
  }

  private static Stream<JsonNode> parts(JsonNode node) {
    return Stream.concat(Stream.of(node), node.valueStream().flatMap(MarketSchemaTest::parts));
  }

  /** As an editor reads it: with aliases resolved, and numbers as numbers. */
  private static JsonNode yaml(Path file) {
    return Json.MAPPER.valueToTree(
        new Load(LoadSettings.builder().build()).loadFromString(TextFiles.read(file)));
  }
}

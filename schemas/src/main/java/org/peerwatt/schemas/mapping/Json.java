package org.peerwatt.schemas.mapping;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.temporal.Temporal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.Node;

/** Records as plain JSON, and JSON as settings. */
public final class Json {
  /** Strict about repeated keys and trailing text, and exact with decimals. */
  public static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .enable(
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Json() {}

  /** A record under its schema's field names. Times are ISO 8601 in UTC, and bytes are base64. */
  public static ObjectNode of(IndexedRecord record) {
    ObjectNode object = MAPPER.createObjectNode();
    record
        .getSchema()
        .getFields()
        .forEach(field -> object.set(field.name(), value(record.get(field.pos()))));
    return object;
  }

  /** Maps, lists, records and scalars as JSON text. */
  public static String text(Object value) {
    try {
      return MAPPER.writeValueAsString(value(value));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Parses JSON into settings. A key whose value is null counts as absent. */
  public static Node settings(String text) throws JsonProcessingException {
    try {
      return node(MAPPER.readTree(text));
    } catch (NumberFormatException e) {
      throw new JsonParseException(null, "a number is too large", e);
    }
  }

  private static JsonNode value(@Nullable Object value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value instanceof IndexedRecord record) {
      return of(record);
    }
    if (value instanceof Collection<?> items) {
      return nodes.arrayNode().addAll(items.stream().map(Json::value).toList());
    }
    if (value instanceof Map<?, ?> map) {
      ObjectNode object = nodes.objectNode();
      map.forEach((key, item) -> object.set(String.valueOf(key), value(item)));
      return object;
    }
    if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      return nodes.binaryNode(bytes);
    }
    if (value instanceof Temporal || value instanceof Enum<?> || value instanceof String) {
      return nodes.textNode(value.toString());
    }
    if (value instanceof Long number) {
      return nodes.numberNode(number);
    }
    return value instanceof JsonNode node
        ? node
        : value == null ? nodes.nullNode() : nodes.pojoNode(value);
  }

  private static Node node(JsonNode json) {
    if (json.isObject()) {
      Map<String, Node> keys = new LinkedHashMap<>();
      json.forEachEntry(
          (key, value) -> {
            if (!value.isNull()) {
              keys.put(key, node(value));
            }
          });
      return new Node.Keys(keys, 0);
    }
    return json.isArray()
        ? new Node.Items(json.valueStream().map(Json::node).toList(), 0)
        : new Node.Text(json.isNull() ? "" : json.asText(), 0);
  }
}

package org.peerwatt.cli.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** Holds each record that the journal leads to against its topic, until the first difference. */
final class ResultCheck implements AutoCloseable {
  private final Cluster cluster;
  private final Map<Topic<?>, Published> topics = new LinkedHashMap<>();
  private final Set<Topic<?>> exhausted = new HashSet<>();
  private @Nullable String difference;
  private long count;

  ResultCheck(Cluster cluster, Function<Topic<?>, Published> published) {
    this.cluster = cluster;
    Topics.with(Topic.Role.RESULT).forEach(topic -> topics.put(topic, published.apply(topic)));
  }

  /**
   * Compares the topic's next record, which need not be there yet unless its cause has been
   * processed.
   */
  <T extends SpecificRecord> void expect(Topic<T> topic, T computed, boolean processed) {
    Published records = topics.get(topic);
    if (records == null || difference != null) {
      return;
    }
    var found = exhausted.contains(topic) ? null : records.next();
    if (found == null) {
      exhausted.add(topic);
      difference =
          processed
              ? topic.name() + about(Json.of(computed)) + ": this record was never published."
              : null;
      return;
    }
    count++;
    // Equal bytes settle nearly all. A record from an earlier release differs in its schema's id.
    if (!Arrays.equals(found.value(), cluster.wire().write(topic, computed))) {
      JsonNode expected = Json.of(computed);
      difference =
          firstDifference("", read(topic, found), expected)
              .map(field -> where(topic, found, expected) + ": " + field + ".")
              .orElse(null);
    }
  }

  /** Takes any record that is left for a difference. */
  void expectNoMore() {
    topics.forEach(
        (topic, records) -> {
          var extra = difference == null ? records.next() : null;
          if (extra != null) {
            difference =
                where(topic, extra, read(topic, extra))
                    + ": the journal does not lead to this record.";
          }
        });
  }

  /** The first one, in words. */
  @Nullable String difference() {
    return difference;
  }

  /** How many records it has compared. */
  long count() {
    return count;
  }

  /** By topic, the offset after the last record that it has compared. */
  Map<String, Long> positions() {
    Map<String, Long> positions = new TreeMap<>();
    topics.forEach((topic, records) -> positions.put(topic.name(), records.position()));
    return positions;
  }

  @Override
  public void close() {
    topics.values().forEach(Published::close);
  }

  private JsonNode read(Topic<?> topic, ConsumerRecord<byte[], byte[]> record) {
    try {
      return Json.of(cluster.wire().read(topic, record.value()));
    } catch (SerializationException e) {
      return TextNode.valueOf("unreadable");
    }
  }

  private static Optional<String> firstDifference(String path, JsonNode found, JsonNode expected) {
    if (found.equals(expected)) {
      return Optional.empty();
    }
    Stream<Optional<String>> inner = Stream.empty();
    if (found.isObject() && expected.isObject()) {
      inner =
          expected
              .propertyStream()
              .map(
                  field ->
                      firstDifference(
                          (path.isEmpty() ? "" : path + ".") + field.getKey(),
                          found.path(field.getKey()),
                          field.getValue()));
    } else if (found.isArray() && expected.isArray()) {
      inner =
          IntStream.range(0, Math.max(found.size(), expected.size()))
              .mapToObj(
                  i -> firstDifference(path + "[" + i + "]", found.path(i), expected.path(i)));
    }
    String words =
        "%s is %s, but the journal gives %s"
            .formatted(path.isEmpty() ? "the record" : path, shown(found), shown(expected));
    return inner.flatMap(Optional::stream).findFirst().or(() -> Optional.of(words));
  }

  private static String shown(JsonNode value) {
    return value.isMissingNode() ? "nothing" : value.toString();
  }

  private static String where(Topic<?> topic, ConsumerRecord<?, ?> record, JsonNode content) {
    return topic.name()
        + about(content)
        + " (partition "
        + record.partition()
        + ", offset "
        + record.offset()
        + ")";
  }

  private static String about(JsonNode record) {
    return (record.has("start") ? ", slot " + record.get("start").asText() : "")
        + (record.has("participant") ? ", participant " + record.get("participant") : "");
  }
}

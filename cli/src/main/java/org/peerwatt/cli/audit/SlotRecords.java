package org.peerwatt.cli.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecordBase;
import org.peerwatt.avro.RejectedRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.history.DefinitionHistory;
import org.peerwatt.cli.history.KeptResults;
import org.peerwatt.cli.history.PeriodRecords;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.results.Stage;
import org.peerwatt.market.units.Slot;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** Finds what was published about one participant's slot, and the slot before. */
record SlotRecords(
    Cluster cluster, StatusRecord status, String participant, Slot slot, PeriodRecords both) {
  SlotRecords(Cluster cluster, StatusRecord status, String participant, Slot slot) {
    this(
        cluster,
        status,
        participant,
        slot,
        new PeriodRecords(
            cluster,
            status,
            KeptResults.since(cluster, status).equals(slot.start())
                ? slot.start()
                : slot.plus(-1).start(),
            slot.end(),
            () -> DefinitionHistory.known(cluster, status)));
  }

  /** The participant's records for the slot, oldest revision first. */
  <T extends SpecificRecordBase> List<T> own(Topic<T> topic) {
    return find(topic, slot.start(), this::isOwn);
  }

  /** The same for the slot before. */
  <T extends SpecificRecordBase> List<T> ownBefore(Topic<T> topic) {
    return find(topic, slot.plus(-1).start(), this::isOwn);
  }

  /** The parts of a clearing's latest revision. */
  <T extends SpecificRecordBase> List<T> latest(Topic<T> topic, Stage stage) {
    List<T> parts = find(topic, slot.start(), part -> stage.label().equals(part.get("stage")));
    return parts.stream()
        .filter(part -> part.get("revision").equals(parts.get(parts.size() - 1).get("revision")))
        .toList();
  }

  List<MarketDefinition> definitions() {
    return KnownDefinitions.of(cluster, status.getMarket());
  }

  /** The rejections that held back a value of the participant's meter in the slot. */
  List<RejectedRecord> heldBack() {
    List<RejectedRecord> found = new ArrayList<>();
    try (Subscription<RejectedRecord> rejections =
        new Subscription<>(cluster, Topics.REJECTED, status.getMarket())) {
      if (status.getClock().equals("wall")) {
        rejections.since(slot.start().minus(Duration.ofDays(1)));
      }
      rejections.forEachSoFar(
          rejected -> {
            if (rejected.getCause().equals(Cause.HELD_BACK.label()) && concerns(input(rejected))) {
              found.add(rejected);
            }
          });
    }
    return found;
  }

  /** An input of a feed is kept as JSON, and any other as it came. */
  private JsonNode input(RejectedRecord rejected) {
    byte[] value = new byte[rejected.getValue().remaining()];
    rejected.getValue().duplicate().get(value);
    Topic<?> topic =
        rejected.getTopic().equals(Topics.REGISTERS.name()) ? Topics.REGISTERS : Topics.READINGS;
    try {
      return Json.MAPPER.readTree(
          value[0] == '{'
              ? new String(value, UTF_8)
              : Json.text(cluster.wire().read(topic, value)));
    } catch (IOException e) {
      throw new IllegalStateException("A held-back input is not as it was published", e);
    }
  }

  private boolean concerns(JsonNode input) {
    if (!input.path("participant").asText().equals(participant)) {
      return false;
    }
    if (input.has("at")) {
      // A register's value ends one interval and starts the next.
      Instant at = Instant.parse(input.path("at").asText());
      return !at.isBefore(slot.start()) && !at.isAfter(slot.end());
    }
    Instant start = Instant.parse(input.path("start").asText());
    Instant end =
        input.hasNonNull("end")
            ? Instant.parse(input.path("end").asText())
            : start.plus(slot.length());
    return start.isBefore(slot.end()) && end.isAfter(slot.start());
  }

  private boolean isOwn(SpecificRecordBase record) {
    return participant.equals(record.get("participant"));
  }

  private <T extends SpecificRecordBase> List<T> find(
      Topic<T> topic, Instant start, Predicate<? super T> wanted) {
    List<T> found = new ArrayList<>();
    both.scan(
        topic,
        record -> {
          if (start.equals(record.get("start")) && wanted.test(record)) {
            found.add(record);
          }
        });
    return found;
  }
}

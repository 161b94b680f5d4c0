package org.peerwatt.producers.intake;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.producers.mqtt.MqttTopics;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.mapping.Rejections;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts each MQTT message on its input topic or on {@code rejected}. An outage is waited out, but
 * nothing in a message itself may hold up those behind it.
 */
record MqttIntake(Publisher publisher, String root) {
  private static final Logger LOG = LoggerFactory.getLogger(MqttIntake.class);
  static final int MAX_ID = 100;
  private static final int MAX_TOPIC_SHOWN = 500;
  private static final long RETRY_MS = 1000;

  /** Kinds that state a fact. Any other asks for something, and may since have been withdrawn. */
  private static final Set<InputKind> REPEATABLE =
      EnumSet.of(
          InputKind.READINGS, InputKind.REGISTERS, InputKind.FORECASTS, InputKind.GRID_PRICES);

  private static final Set<String> TO_MEMBERS =
      Set.of(MqttTopics.INSTRUCTIONS, MqttTopics.CHARGER_INSTRUCTIONS, MqttTopics.SESSION_ANSWERS);

  /** The parts of a topic. The market is empty where the topic names none. */
  private record Address(String market, @Nullable String participant, String last) {}

  /** Returns once Kafka has the message, or will never take it. */
  void carry(String topic, ByteBuffer body, boolean stored) throws InterruptedException {
    Address address = address(topic);
    // An empty message is how a sender removes a retained one.
    if (!body.hasRemaining() || isOwn(address)) {
      return;
    }
    byte[] payload = new byte[Math.min(body.remaining(), InputKind.MAX_BYTES + 1)];
    body.get(payload);
    InputKind kind;
    List<Input> inputs;
    try {
      kind = kind(address, stored);
      inputs = inputs(kind, address, payload);
    } catch (RuntimeException | StackOverflowError e) {
      String reason =
          e instanceof BadInputException
              ? String.valueOf(e.getMessage())
              : "The message cannot be read (" + e + ").";
      reject(topic, address, reason, payload);
      return;
    }
    // A bridge that may not write readings is of no use, so they wait for its rights to be mended.
    Optional<String> refusal =
        write(
            () -> kind.publish(publisher, address.market(), inputs),
            cause -> isUnfit(cause) || (isForbidden(cause) && kind != InputKind.READINGS));
    if (refusal.isPresent()) {
      reject(topic, address, refusal.get(), payload);
    }
  }

  private Address address(String topic) {
    // A kept session may still hold the subscription of an earlier root.
    String path = topic.startsWith(root + "/") ? topic.substring(root.length() + 1) : "";
    int first = path.indexOf('/');
    int last = path.lastIndexOf('/');
    String market = first < 0 ? path : path.substring(0, first);
    return new Address(
        MarketDefinition.isId(market) ? market : "",
        first < last ? path.substring(first + 1, last) : null,
        first < 0 ? "" : path.substring(last + 1));
  }

  private static boolean isOwn(Address address) {
    return address.participant() == null
        ? address.last().equals(MqttTopics.SLOTS)
        : TO_MEMBERS.contains(address.last());
  }

  private InputKind kind(Address address, boolean stored) {
    String participant = address.participant();
    InputKind kind =
        InputKind.labelled(address.last())
            .filter(found -> !address.market().isEmpty())
            .filter(found -> participant == null || participant.codePoints().count() <= MAX_ID)
            .orElseThrow(() -> new BadInputException(usage()));
    if (stored && !REPEATABLE.contains(kind)) {
      throw new BadInputException(
          "The message was retained from before the bridge subscribed, and may since have been"
              + " withdrawn. If it still holds, publish it again without the retain flag.");
    }
    return kind;
  }

  private List<Input> inputs(InputKind kind, Address address, byte[] payload) {
    List<Input> inputs = kind.parse(payload, address.participant());
    // The MQTT broker's access rules see only the topic.
    for (Input input : inputs) {
      String named = InputKind.participant(input);
      if (!Objects.equals(address.participant(), named)) {
        throw new BadInputException(
            named == null || address.participant() == null
                ? usage()
                : "The message names another participant than its topic does.");
      }
    }
    return inputs;
  }

  private String usage() {
    return "Publish to %s/MARKET/PARTICIPANT/KIND, or for prices and limits to %s/MARKET/KIND. The kinds are %s."
        .formatted(
            root,
            root,
            Arrays.stream(InputKind.values())
                .map(InputKind::label)
                .collect(Collectors.joining(", ")));
  }

  private void reject(String topic, Address address, String reason, byte[] payload)
      throws InterruptedException {
    String shown = topic.substring(0, Math.min(MAX_TOPIC_SHOWN, topic.length()));
    JournalRecord place =
        new JournalRecord(
            address.market(),
            "mqtt:" + shown,
            -1,
            -1L,
            Instant.now(),
            List.of(),
            null,
            RuleSet.CURRENT.number(),
            List.of());
    write(
            () ->
                publisher.await(
                    publisher.send(
                        Topics.REJECTED,
                        address.market(),
                        Rejections.of(place, Cause.UNREADABLE, reason, payload))),
            cause -> isUnfit(cause) || isForbidden(cause))
        .ifPresent(
            refusal ->
                LOG.warn(
                    "A message on {} is dropped, and cannot be put on 'rejected': {} {}",
                    Json.text(shown),
                    Json.text(reason.substring(0, Math.min(MAX_TOPIC_SHOWN, reason.length()))),
                    refusal));
  }

  /** Tries until it is done, or fails for a cause that will last, which it gives. */
  private static Optional<String> write(Runnable attempt, Predicate<Throwable> lasting)
      throws InterruptedException {
    for (boolean first = true; ; first = false) {
      try {
        attempt.run();
        return Optional.empty();
      } catch (InterruptException e) {
        throw new InterruptedException();
      } catch (RuntimeException e) {
        if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause).anyMatch(lasting)) {
          return Optional.of(String.valueOf(e.getMessage()));
        }
        if (first) {
          LOG.warn("Messages wait at the MQTT broker until Kafka takes them: {}", e.getMessage());
        }
        Thread.sleep(RETRY_MS);
      }
    }
  }

  private static boolean isForbidden(Throwable cause) {
    return cause instanceof TopicAuthorizationException;
  }

  private static boolean isUnfit(Throwable cause) {
    return cause instanceof RecordTooLargeException
        || cause instanceof InvalidRecordException
        || cause instanceof AvroRuntimeException;
  }
}

package org.peerwatt.streams.topology;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.peerwatt.avro.DefinitionRecord;
import org.peerwatt.avro.FeedRecord;
import org.peerwatt.avro.GateRecord;
import org.peerwatt.avro.InputRecord;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.results.Cause;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.mapping.Rejections;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** Writes each readable input to the journal under its market's key, and rejects the rest. */
final class Intake extends TopicProcessor {
  static final String STORE = "intake-bookmarks";

  /** A sink belongs to one sub-topology, so intake has its own for rejections. */
  static final String REJECTED_SINK = "intake-to-rejected";

  private final Cluster cluster;
  private final RetryingReader reader;
  private JournalBatches batches;
  private final Map<String, Topic<?>> topics = new HashMap<>();

  Intake(Cluster cluster) {
    super(STORE);
    this.cluster = cluster;
    reader = new RetryingReader(cluster.wire());
    Topics.with(Topic.Role.INPUT).forEach(topic -> topics.put(cluster.name(topic), topic));
  }

  @Override
  public void init(ProcessorContext<String, Object> newContext) {
    super.init(newContext);
    batches = new JournalBatches(entry -> sinks(entry).publish(Topics.JOURNAL, entry));
    store.beforeCommit(batches::flush);
  }

  @Override
  void take(byte[] value, RecordMetadata source, long timestampMs) {
    Topic<?> topic = requireNonNull(topics.get(source.topic()));
    JournalRecord entry = origin(topic, source, timestampMs);
    Optional<Flaw> flaw = fill(entry, topic, value);

    if (flaw.isPresent()) {
      sinks(entry)
          .send(
              REJECTED_SINK,
              entry.getMarket(),
              Topics.REJECTED,
              Rejections.of(entry, flaw.get().cause(), flaw.get().reason(), value));
    } else {
      batches.add(entry);
    }
  }

  private Sinks sinks(JournalRecord entry) {
    return new Sinks(
        context, cluster.wire(), entry.getMarket(), entry.getReceivedAt().toEpochMilli());
  }

  private record Flaw(Cause cause, String reason) {
    static Optional<Flaw> unreadable(String reason) {
      return Optional.of(new Flaw(Cause.UNREADABLE, reason));
    }
  }

  private Optional<Flaw> fill(JournalRecord entry, Topic<?> topic, byte[] value) {
    if (value.length > Rejections.MAX_BYTES) {
      return Flaw.unreadable("it is over " + Rejections.MAX_BYTES + " bytes; send smaller records");
    }
    SpecificRecord input;
    try {
      input = reader.read(topic, value);
    } catch (RuntimeException e) {
      if (Wire.isOutage(e) || e instanceof InterruptException) {
        throw e;
      }
      return Flaw.unreadable(String.valueOf(e.getMessage()));
    }
    String market = Inputs.market(input);
    if (!MarketDefinition.isId(market)) {
      return Optional.of(
          new Flaw(Cause.UNKNOWN_MARKET, "its market field cannot be a market's id"));
    }
    entry.setMarket(market);
    if (input instanceof FeedRecord feed) {
      entry.setInputs(feed.getInputs());
      return feed.getInputs().stream().allMatch(item -> belongs(item, market))
          ? Optional.empty()
          : Flaw.unreadable(
              "each item of a feed holds one input of the feed's market, and no definition");
    }
    entry.setInputs(List.of(Inputs.wrap(input)));
    if (!(input instanceof DefinitionRecord || input instanceof GateRecord)) {
      // The market may still refuse it, and its rejection then carries these bytes.
      entry.setOriginal(ByteBuffer.wrap(value));
    }
    return Optional.empty();
  }

  private static boolean belongs(InputRecord item, String market) {
    return item.getDefinition() == null
        && Inputs.unwrap(item).map(Inputs::market).filter(market::equals).isPresent();
  }
}

package org.peerwatt.schemas.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.peerwatt.avro.DefinitionRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.mapping.Definitions;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** Finds markets and defines them. */
public final class Markets {
  /** Allows for an instance that is still restoring its state or taking over from another. */
  public static final Duration ANSWER_WITHIN = Duration.ofMinutes(2);

  private Markets() {}

  /** Where each market stands, by id. */
  public static SortedMap<String, StatusRecord> all(Cluster cluster) {
    SortedMap<String, StatusRecord> latest = new TreeMap<>();
    Subscription.scan(
        cluster, Topics.STATUS, null, status -> latest.put(status.getMarket(), status));
    return latest;
  }

  /**
   * Where one market stands.
   *
   * @throws BadInputException if there is no such market
   */
  public static StatusRecord status(Cluster cluster, String market) {
    StatusRecord status = find(cluster, market).orElse(null);
    if (status == null) {
      List<String> known = all(cluster).keySet().stream().limit(20).toList();
      throw new BadInputException(
          "There is no market '"
              + market
              + "' at "
              + cluster.bootstrapServers()
              + ". "
              + (known.isEmpty()
                  ? "Publish one with 'peerwatt define' or 'peerwatt replay'."
                  : "Choose from: " + String.join(", ", known) + "."));
    }
    return status;
  }

  /** Where one market stands, if it exists. */
  public static Optional<StatusRecord> find(Cluster cluster, String market) {
    return Subscription.latest(cluster, Topics.STATUS, market, status -> true);
  }

  /** Passes on a market's records for the slots that start from one time and before another. */
  public static <T extends SpecificRecordBase> void scanSlots(
      Cluster cluster,
      StatusRecord status,
      Topic<T> topic,
      Instant from,
      Instant to,
      Consumer<T> action) {
    scanSlots(cluster, status, topic, from, to, Instant.MAX, action);
  }

  /**
   * The same, for a caller that knows when those slots can no longer be corrected.
   *
   * @param finalBy a slot that settles only after their last correction
   */
  public static <T extends SpecificRecordBase> void scanSlots(
      Cluster cluster,
      StatusRecord status,
      Topic<T> topic,
      Instant from,
      Instant to,
      Instant finalBy,
      Consumer<T> action) {
    boolean ordered = SlotOrder.holdsOn(topic);
    Instant last = SlotOrder.hasRevisions(topic) && status.getCorrections() > 0 ? finalBy : to;
    try (Subscription<T> records = fromSlot(cluster, status, topic, from)) {
      for (T record = records.nextSoFar(); record != null; record = records.nextSoFar()) {
        Instant start = SlotOrder.start(record);
        if (!start.isBefore(from) && start.isBefore(to)) {
          action.accept(record);
        } else if (ordered && !start.isBefore(last) && SlotOrder.closes(record)) {
          return;
        }
      }
    }
  }

  /** A market's records, with as many as possible left out of those for slots before a time. */
  public static <T extends SpecificRecordBase> Subscription<T> fromSlot(
      Cluster cluster, StatusRecord status, Topic<T> topic, Instant from) {
    String market = status.getMarket();
    if (!SlotOrder.holdsOn(topic)
        || status.getFirstSlot() == null
        || !from.isAfter(status.getFirstSlot())) {
      return new Subscription<>(cluster, topic, market);
    }
    long offset =
        Subscription.search(
            cluster,
            topic,
            market,
            record -> SlotOrder.opens(status, record),
            record -> !SlotOrder.start(record).isBefore(from));
    return new Subscription<>(cluster, topic, market).fromOffset(offset);
  }

  /** Publishes a definition and waits for the answer, which may be a refusal. */
  public static StatusRecord define(Cluster cluster, Publisher publisher, Input.Define define) {
    String market = define.definition().id();
    try (Subscription<StatusRecord> statuses =
        new Subscription<>(cluster, Topics.STATUS, market).fromNow()) {
      for (DefinitionRecord part : Definitions.parts(define)) {
        publisher.await(publisher.send(Topics.DEFINITIONS, market, part));
      }
      long deadline = System.nanoTime() + ANSWER_WITHIN.toNanos();
      while (System.nanoTime() - deadline < 0) {
        StatusRecord status = statuses.next(Duration.ofSeconds(1));
        if (status != null && define.requestId().equals(status.getRequestId())) {
          return status;
        }
      }
    }
    throw new UnreachableException(
        "Nothing answered the definition of '"
            + market
            + "' at "
            + cluster.bootstrapServers()
            + ". It takes effect once 'peerwatt serve' runs there.");
  }
}

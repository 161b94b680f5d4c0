package org.peerwatt.cli.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.peerwatt.avro.DefinitionRecord;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.billing.TermsHistory;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Pause;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Definitions;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** Reads the definitions that a market on a platform has had. */
public final class DefinitionHistory {
  /** How often to look again for one that the keeper may be copying at this moment. */
  private static final int LOOKS = 5;

  private DefinitionHistory() {}

  private record Key(Instant receivedAt, String requestId, Instant from) {}

  /** The terms of the definitions that have been kept, if any have. */
  public static Optional<TermsHistory> keptTerms(Cluster cluster, String market) {
    return Optional.of(kept(cluster, market))
        .filter(kept -> !kept.isEmpty())
        .map(AcceptedDefinition::history);
  }

  /** All of them if they have been kept and can be read here, or else none. It writes nothing. */
  public static List<MarketDefinition> known(Cluster cluster, StatusRecord status) {
    try {
      List<AcceptedDefinition> kept = kept(cluster, status.getMarket());
      return complete(kept, status)
          ? kept.stream().map(AcceptedDefinition::definition).toList()
          : List.of();
    } catch (BadInputException needsPlugin) {
      return List.of();
    }
  }

  /** Makes sure that a market's definitions no longer depend on its journal. */
  public static void keep(Cluster cluster, String market) {
    of(cluster, Markets.status(cluster, market));
  }

  /** All of them, oldest first. Any that were not kept are found in the journal, and kept then. */
  public static List<AcceptedDefinition> of(Cluster cluster, StatusRecord status) {
    for (int look = 0; look < LOOKS; look++) {
      List<AcceptedDefinition> kept = kept(cluster, status.getMarket());
      if (complete(kept, status)) {
        return kept;
      }
      Pause.of(Duration.ofMillis(400));
    }
    System.err.println("Note: reading the market's definitions from its journal, this once.");
    try (Publisher publisher = new Publisher(cluster)) {
      journalled(cluster, status.getMarket()).forEach(found -> found.publish(publisher));
    }
    List<AcceptedDefinition> kept = kept(cluster, status.getMarket());
    if (kept.stream().noneMatch(one -> one.from().equals(status.getLastChange()))) {
      throw new BadInputException(
          "The journal no longer has the definition of '%s'. Publish it again with 'peerwatt define'."
              .formatted(status.getMarket()));
    }
    return kept;
  }

  private static boolean complete(List<AcceptedDefinition> kept, StatusRecord status) {
    return kept.stream()
        .map(AcceptedDefinition::from)
        .toList()
        .containsAll(List.of(Instant.EPOCH, status.getLastChange()));
  }

  private static List<AcceptedDefinition> kept(Cluster cluster, String market) {
    Map<Key, Map<Integer, DefinitionRecord>> found = new LinkedHashMap<>();
    Subscription.scan(
        cluster,
        Topics.ACCEPTED_DEFINITIONS,
        market,
        record -> {
          DefinitionRecord part = record.getDefinition();
          Key key = new Key(record.getReceivedAt(), part.getRequestId(), record.getFromSlot());
          Map<Integer, DefinitionRecord> parts = found.computeIfAbsent(key, id -> new TreeMap<>());
          // A sender and the journal's reader may cut one document at different places.
          if (!whole(parts)) {
            parts.put(part.getPart(), part);
          }
        });
    List<AcceptedDefinition> kept = new ArrayList<>();
    found.forEach(
        (key, parts) -> {
          if (whole(parts)) {
            kept.add(
                new AcceptedDefinition(
                    key.receivedAt(),
                    key.requestId(),
                    key.from(),
                    Definitions.join(List.copyOf(parts.values()))));
          }
        });
    kept.sort(Comparator.comparing(AcceptedDefinition::receivedAt));
    return kept;
  }

  private static boolean whole(Map<Integer, DefinitionRecord> parts) {
    return parts.values().stream().anyMatch(part -> part.getParts() == parts.size());
  }

  /** Only the rules can tell which definitions were accepted, and from when. */
  private static List<AcceptedDefinition> journalled(Cluster cluster, String market) {
    List<AcceptedDefinition> accepted = new ArrayList<>();

    try (JournalReplay replay =
        new JournalReplay(cluster, Checkpoint.of(cluster, market), market)) {
      replay.run(
          new JournalReplay.Listener() {
            @Override
            public boolean begin(long offset, JournalRecord record) {
              return true;
            }

            @Override
            public <T extends SpecificRecord> void publish(Topic<T> topic, T record) {
              // The market published these when it met them.
            }

            @Override
            public void accepted(Input.Define define, Instant receivedAt, Instant from) {
              accepted.add(
                  new AcceptedDefinition(
                      receivedAt, define.requestId(), from, define.definition()));
            }
          });
    }
    return accepted;
  }
}

package org.peerwatt.cli.invoices;

import org.peerwatt.market.definition.MarketDefinition;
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
import org.peerwatt.market.engine.Simulation;
import org.peerwatt.market.journal.Entry;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.state.Progress;
import org.peerwatt.market.state.Table;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Pause;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Definitions;
import org.peerwatt.schemas.mapping.Journal;
import org.peerwatt.schemas.mapping.Outlet;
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
      return complete(kept, status) ? kept.stream().map(AcceptedDefinition::definition).toList() : List.of();
    } catch (BadInputException needsPlugin) {
      return List.of();
    }
  }

  /** All of them, oldest first. Any that were not kept are found in the journal, and kept then. */
  static List<AcceptedDefinition> of(Cluster cluster, StatusRecord status) {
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
    List<Progress> answers = new ArrayList<>();
    Simulation simulation =
        new Simulation(
            market,
            result -> {
              if (result instanceof Result.Status status
                  && status.requestId() != null
                  && status.refusal() == null) {
                answers.add(status.progress());
              }
            });
    Table<Integer, DefinitionRecord> waiting = Table.inMemory();
    try (Subscription<JournalRecord> journal =
        new Subscription<>(cluster, Topics.JOURNAL, market)) {
      for (var raw = journal.nextRawSoFar(); raw != null; raw = journal.nextRawSoFar()) {
        if (Journal.isEntry(raw.value())) {
          Entry entry =
              Journal.entry(
                  cluster.wire().read(Topics.JOURNAL, raw.value()), waiting, new Nowhere());
          answers.clear();
          simulation.apply(entry);
          answers.forEach(progress -> accepted.add(accepted(entry, progress)));
        }
      }
    }
    return accepted;
  }

  private static AcceptedDefinition accepted(Entry entry, Progress progress) {
    Input.Define define =
        entry.inputs().stream()
            .filter(Input.Define.class::isInstance)
            .map(Input.Define.class::cast)
            .reduce((earlier, later) -> later)
            .orElseThrow();
    List<Progress.Revision> revisions = progress.revisions();
    return new AcceptedDefinition(
        entry.receivedAt(),
        define.requestId(),
        revisions.get(revisions.size() - 1).from(),
        define.definition());
  }

  private static final class Nowhere implements Outlet {
    @Override
    public <T extends SpecificRecord> void publish(Topic<T> topic, T record) {
      // The market published these rejections when it met them.
    }
  }
}

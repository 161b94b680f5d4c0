package org.peerwatt.cli.history;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecordBase;
import org.peerwatt.avro.PriceRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.definition.Accounting;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.results.Stage;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/**
 * A market's records for the slots that start from one time and before another. Their revisions lie
 * among later slots' records, so it works out how far to read on.
 */
public final class PeriodRecords {
  /** Covers the slot in which a correction window ends, even a day that the clocks lengthen. */
  private static final Duration MARGIN = Duration.ofDays(2);

  private final Cluster cluster;
  private final StatusRecord status;
  private final Instant from;
  private final Instant to;

  /** For statements and for clearings, a slot that settles only after their last revision. */
  private final Instant statementsFinalBy;

  private final Instant clearingsFinalBy;

  /**
   * Finds where the period's revisions end.
   *
   * @param status a fresh one, since it tells whether there are any
   * @param definitions all that the market has had, or none if they are not known
   */
  public PeriodRecords(
      Cluster cluster,
      StatusRecord status,
      Instant from,
      Instant to,
      Supplier<List<MarketDefinition>> definitions) {
    this.cluster = cluster;
    this.status = status;
    this.from = from;
    this.to = to;
    boolean matters = status.getCorrections() > 0 && to.isBefore(status.getNextToSettle());
    List<MarketDefinition> known = matters ? definitions.get() : List.of();
    long reclearing = known.stream().filter(PeriodRecords::reclears).count();
    if (known.isEmpty() || (reclearing > 0 && reclearing < known.size())) {
      // A slot that waits to be cleared again keeps all later ones open, whatever their definition.
      statementsFinalBy = Instant.MAX;
      clearingsFinalBy = Instant.MAX;
    } else if (reclearing > 0) {
      statementsFinalBy = afterLastReclearing();
      clearingsFinalBy = statementsFinalBy;
    } else {
      statementsFinalBy = to.plus(longestWindow(known)).plus(MARGIN);
      clearingsFinalBy = to;
    }
  }

  /** Passes on a topic's records, with every revision, as they were published. */
  public <T extends SpecificRecordBase> void scan(Topic<T> topic, Consumer<T> action) {
    Instant finalBy = topic.equals(Topics.STATEMENTS) ? statementsFinalBy : clearingsFinalBy;
    Markets.scanSlots(cluster, status, topic, from, to, finalBy, action);
    KeptResults.mustInclude(cluster, status, from);
  }

  /**
   * The wall clock decides when a slot is cleared again, and a replay may be months further by
   * then. So the window is no bound, but the prices show each revision, at a record or two a slot.
   */
  private Instant afterLastReclearing() {
    Instant settled = to;
    Instant finalBy = to;
    try (Subscription<PriceRecord> prices =
        Markets.fromSlot(cluster, status, Topics.PRICES, from)) {
      for (PriceRecord price = prices.nextSoFar(); price != null; price = prices.nextSoFar()) {
        if (price.getRevision() > 0) {
          finalBy =
              !price.getStart().isBefore(from) && price.getStart().isBefore(to) ? settled : finalBy;
        } else if (!price.getStage().equals(Stage.FORWARD.label()) && price.getEnd().isAfter(to)) {
          settled = price.getEnd();
        }
      }
    }
    return finalBy;
  }

  private static boolean reclears(MarketDefinition definition) {
    return definition.accounting().corrections() == Accounting.Corrections.RECLEAR;
  }

  private static Duration longestWindow(List<MarketDefinition> definitions) {
    return definitions.stream()
        .map(definition -> definition.timing().correctionWindow())
        .max(Duration::compareTo)
        .orElseThrow();
  }
}

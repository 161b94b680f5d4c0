package org.peerwatt.cli.audit;

import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.cli.history.Checkpoint;
import org.peerwatt.cli.history.JournalReplay;
import org.peerwatt.market.journal.Input;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** Runs the journal through the rules again, and holds each result against its topic. */
public final class Audit implements JournalReplay.Listener {
  private static final String GAP =
      "journal: its oldest records were deleted, and no checkpoint stands for them.";

  private final ResultCheck check;
  private final long processedUntil;
  private final long until;
  private final Set<String> markets;
  private final Set<String> defined = new TreeSet<>();
  private boolean processed;
  private long entries;

  /**
   * What an audit found.
   *
   * @param difference the first one, in words; null if there is none
   */
  public record Finding(long entries, long published, @Nullable String difference) {}

  /**
   * What an audit found in a stretch of a partition.
   *
   * @param positions by topic, the offset after the stretch's last result
   * @param defined the markets that accepted a definition in it
   */
  public record Stretch(Finding finding, Map<String, Long> positions, Set<String> defined) {}

  private Audit(ResultCheck check, long processedUntil, long until, Set<String> markets) {
    this.check = check;
    this.processedUntil = processedUntil;
    this.until = until;
    this.markets = markets;
  }

  /** Audits a market, which may be running. */
  public static Finding of(Cluster cluster, String market) {
    while (true) {
      Checkpoint start = Checkpoint.of(cluster, market);
      Finding finding = from(cluster, start, market);
      // Records may have been deleted while it read them.
      if (finding.difference() == null || start.equals(Checkpoint.of(cluster, market))) {
        return finding;
      }
    }
  }

  /**
   * Audits all markets of a partition, up to an offset that has been processed.
   *
   * @param replay of the partition from that start; it is left at the stretch's end
   */
  public static Stretch until(
      Cluster cluster, Checkpoint start, JournalReplay replay, long offset) {
    Set<String> markets = new HashSet<>();
    try (ResultCheck check =
        new ResultCheck(cluster, topic -> Published.inPartition(cluster, topic, start, markets))) {
      Audit audit = new Audit(check, offset, offset, markets);
      replay.run(audit);
      return new Stretch(audit.finding(replay), check.positions(), audit.defined);
    }
  }

  /**
   * The order of the three looks matters. All that was processed at the first is published by the
   * second, and all that was published by the second is journalled by the third.
   */
  private static Finding from(Cluster cluster, Checkpoint start, String market) {
    long processedUntil =
        cluster.processed().getOrDefault(cluster.partitionOf(Topics.JOURNAL, market), 0L);
    try (ResultCheck check =
            new ResultCheck(cluster, topic -> Published.ofMarket(cluster, topic, start, market));
        JournalReplay replay = new JournalReplay(cluster, start, market)) {
      Audit audit = new Audit(check, processedUntil, Long.MAX_VALUE, new HashSet<>());
      replay.run(audit);
      check.expectNoMore();
      return audit.finding(replay);
    }
  }

  @Override
  public boolean begin(long offset, JournalRecord record) {
    if (offset >= until || check.difference() != null) {
      return false;
    }
    entries++;
    processed = offset < processedUntil;
    markets.add(record.getMarket());
    return true;
  }

  @Override
  public <T extends SpecificRecord> void publish(Topic<T> topic, T computed) {
    check.expect(topic, computed, processed);
  }

  @Override
  public void accepted(Input.Define define, Instant receivedAt, Instant from) {
    defined.add(define.definition().id());
  }

  private Finding finding(JournalReplay replay) {
    return new Finding(entries, check.count(), replay.hasGap() ? GAP : check.difference());
  }
}

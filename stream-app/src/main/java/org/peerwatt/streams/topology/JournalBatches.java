package org.peerwatt.streams.topology;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.schemas.mapping.Journal;

/**
 * Gathers a market's consecutive inputs from one topic into one journal record, since a record
 * costs Kafka more than a reading costs the market. Each market's inputs keep their order.
 */
final class JournalBatches {
  private static final int MOST_INPUTS = 500;

  /** A record holds each input twice, and must stay under 1 MB. */
  private static final int MOST_BYTES = 200_000;

  private final Map<String, Batch> open = new LinkedHashMap<>();
  private final Consumer<JournalRecord> journal;

  private static final class Batch {
    final List<JournalRecord> entries = new ArrayList<>();
    int bytes;
  }

  JournalBatches(Consumer<JournalRecord> journal) {
    this.journal = journal;
  }

  /** Takes the entry of one record. One with no original, such as a feed, stands alone. */
  void add(JournalRecord entry) {
    Batch batch = open.get(entry.getMarket());
    ByteBuffer original = entry.getOriginal();
    if (batch != null
        && (batch.entries.size() == MOST_INPUTS
            || original == null
            || batch.bytes + original.remaining() > MOST_BYTES
            || !batch.entries.get(0).getTopic().equals(entry.getTopic()))) {
      open.remove(entry.getMarket());
      journal.accept(Journal.join(batch.entries));
    }
    if (original == null) {
      journal.accept(entry);
    } else {
      batch = open.computeIfAbsent(entry.getMarket(), market -> new Batch());
      batch.entries.add(entry);
      batch.bytes += original.remaining();
    }
  }

  /** Journals all that waits. */
  void flush() {
    open.values().forEach(batch -> journal.accept(Journal.join(batch.entries)));
    open.clear();
  }
}

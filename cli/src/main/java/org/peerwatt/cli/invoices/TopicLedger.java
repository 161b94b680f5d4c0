package org.peerwatt.cli.invoices;

import java.util.ArrayList;
import java.util.List;
import org.peerwatt.avro.InvoiceRecord;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.mapping.Journal;
import org.peerwatt.schemas.topics.Topics;

/**
 * A market's ledger on a platform. The topic's order decides between issuers, so no lock is needed,
 * and none can be left behind.
 */
public final class TopicLedger implements Ledger {
  private final Cluster cluster;
  private final String market;
  private final List<LedgerEntry> entries = new ArrayList<>();
  private long readUntil;
  private boolean written;

  public TopicLedger(Cluster cluster, String market) {
    this.cluster = cluster;
    this.market = market;
  }

  @Override
  public synchronized List<LedgerEntry> read() {
    if (Subscription.end(cluster, Topics.INVOICES, market) > readUntil) {
      try (Subscription<InvoiceRecord> records =
          new Subscription<>(cluster, Topics.INVOICES, market).fromOffset(readUntil)) {
        for (var raw = records.nextRawSoFar(); raw != null; raw = records.nextRawSoFar()) {
          if (Journal.isEntry(raw.value())) {
            InvoiceRecord record = cluster.wire().read(Topics.INVOICES, raw.value());
            LedgerEntry entry = new LedgerEntry(record.getSeal(), record.getDocument());
            written = true;
            if (entry.follows(entries)) {
              entries.add(entry);
            }
          }
        }
        readUntil = records.position();
      }
    }
    return List.copyOf(entries);
  }

  /** Refuses a topic that has dropped its first invoice, since numbers would start again at 1. */
  public synchronized void mustBeWhole() {
    if (read().isEmpty() && written) {
      throw new BadInputException(
          "The topic '%s' has lost the first invoices of '%s'. Restore it from a backup, and keep it for good."
              .formatted(cluster.name(Topics.INVOICES), market));
    }
  }

  @Override
  public void offer(List<LedgerEntry> offered) {
    try (Publisher publisher = new Publisher(cluster)) {
      offered.stream()
          .map(
              entry ->
                  publisher.send(
                      Topics.INVOICES,
                      market,
                      new InvoiceRecord(market, entry.seal(), entry.document())))
          .toList()
          .forEach(publisher::await);
    }
  }
}

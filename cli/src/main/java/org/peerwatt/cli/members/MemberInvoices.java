package org.peerwatt.cli.members;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.peerwatt.cli.history.DefinitionHistory;
import org.peerwatt.cli.invoices.LedgerEntry;
import org.peerwatt.cli.invoices.TopicLedger;
import org.peerwatt.market.billing.TermsHistory;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Subscription;
import org.peerwatt.schemas.topics.Topics;

/** One market's invoices by member, and its terms. Each look reads only what is new. */
public final class MemberInvoices {
  private final Cluster cluster;
  private final String market;
  private final TopicLedger ledger;
  private final Map<String, List<LedgerEntry>> byMember = new HashMap<>();
  private int sorted;
  private Optional<TermsHistory> terms = Optional.empty();
  private long termsUntil;

  public MemberInvoices(Cluster cluster, String market) {
    this.cluster = cluster;
    this.market = market;
    ledger = new TopicLedger(cluster, market);
  }

  /** A member's invoices and notes, oldest first. */
  public synchronized List<Invoice> of(String participant) {
    List<LedgerEntry> all = ledger.read();
    for (; sorted < all.size(); sorted++) {
      LedgerEntry entry = all.get(sorted);
      byMember.computeIfAbsent(entry.invoice().participant(), id -> new ArrayList<>()).add(entry);
    }
    return byMember.getOrDefault(participant, List.of()).stream()
        .map(LedgerEntry::invoice)
        .toList();
  }

  /** Empty for a market whose definitions have not been kept. */
  public synchronized Optional<TermsHistory> terms() {
    long end = Subscription.end(cluster, Topics.ACCEPTED_DEFINITIONS, market);
    if (end > termsUntil) {
      terms = DefinitionHistory.keptTerms(cluster, market);
      termsUntil = end;
    }
    return terms;
  }
}

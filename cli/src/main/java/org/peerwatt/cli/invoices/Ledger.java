package org.peerwatt.cli.invoices;

import java.util.List;

/** Where a market's issued invoices are kept. It only ever grows. */
public interface Ledger {
  /** Everything issued so far, in the order of the numbers. */
  List<LedgerEntry> read();

  /**
   * Offers entries, of which it takes those that follow on its last. The others lost a race with
   * another issuer, which only a new {@link #read} shows.
   */
  void offer(List<LedgerEntry> entries);
}

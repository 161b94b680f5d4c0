package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.state.Page;
import org.peerwatt.market.state.Table;
import org.peerwatt.market.units.Slot;

/** The rows of cleared slots, in participants' order, stored in pages. */
final class Ledger {
  /** Small enough for a page to stay under 1 MB when every meter sends the most it may. */
  private static final int ROWS_PER_PAGE = 25;

  /** A meter's late days touch a page for each slot, and so do those of the next 24 meters. */
  private static final int PAGES_DECODED = 3000;

  private final Table<Page, List<LedgerRow>> table;
  private final Map<Page, List<LedgerRow>> decoded = new HashMap<>();

  Ledger(Table<Page, List<LedgerRow>> table) {
    this.table = table;
  }

  void write(Slot slot, List<LedgerRow> rows) {
    for (int from = 0; from < rows.size(); from += ROWS_PER_PAGE) {
      decoded.remove(page(slot, from));
      table.put(page(slot, from), rows.subList(from, Math.min(rows.size(), from + ROWS_PER_PAGE)));
    }
  }

  List<LedgerRow> read(Slot slot, int participants) {
    List<LedgerRow> rows = new ArrayList<>(participants);
    while (rows.size() < participants) {
      rows.addAll(requireNonNull(table.get(page(slot, rows.size()))));
    }
    return rows;
  }

  LedgerRow row(Slot slot, int place) {
    if (decoded.size() >= PAGES_DECODED) {
      decoded.clear();
    }
    return decoded
        .computeIfAbsent(page(slot, place), key -> requireNonNull(table.get(key)))
        .get(place % ROWS_PER_PAGE);
  }

  void replace(Slot slot, int place, LedgerRow row) {
    List<LedgerRow> rows = new ArrayList<>(requireNonNull(table.get(page(slot, place))));
    rows.set(place % ROWS_PER_PAGE, row);
    table.put(page(slot, place), rows);
    decoded.remove(page(slot, place));
  }

  void remove(Slot slot, int participants) {
    for (int from = 0; from < participants; from += ROWS_PER_PAGE) {
      table.delete(page(slot, from));
      decoded.remove(page(slot, from));
    }
  }

  private static Page page(Slot slot, int place) {
    return new Page(slot.index(), place / ROWS_PER_PAGE);
  }
}

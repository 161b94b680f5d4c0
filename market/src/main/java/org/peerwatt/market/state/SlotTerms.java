package org.peerwatt.market.state;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.tariff.GridPrices;

/**
 * What a slot's closing clearing needs beside its ledger rows.
 *
 * @param grid the market's own tariff in the slot
 * @param spotPerKwh null if no tariff follows the spot price
 * @param standing day-ahead trades that are published with each revision
 * @param revision of the latest closing clearing
 * @param marked whether readings have come since then
 */
public record SlotTerms(
    GridPrices grid,
    @Nullable Long spotPerKwh,
    boolean spotEstimated,
    List<Match> standing,
    int revision,
    boolean marked) {
  /** The same at a revision, marked or not. */
  public SlotTerms at(int newRevision, boolean nowMarked) {
    return new SlotTerms(grid, spotPerKwh, spotEstimated, standing, newRevision, nowMarked);
  }
}

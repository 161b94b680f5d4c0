package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.clearing.Book;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Slot;

/**
 * All participants' orders for a slot at one scarcity price.
 *
 * @param rations one for each participant
 * @param headroomWh on the controlled basis, how far each connection may go beyond its plan while
 *     the community is near a limit; null while it is not
 * @param exporting whether that limit is the one on exports
 */
record TrialClearing(
    long scarcityPerKwh,
    List<ParticipantBids> allBids,
    Book book,
    List<ParticipantBids.Ration> rations,
    @Nullable Long headroomWh,
    boolean exporting) {
  /** With nothing rationed. */
  static TrialClearing of(
      long scarcityPerKwh, List<ParticipantBids> allBids, Slot slot, GridPrices grid) {
    List<Order> orders = new ArrayList<>();
    allBids.forEach(bids -> orders.addAll(bids.orders()));
    return new TrialClearing(
        scarcityPerKwh,
        allBids,
        new Book(slot, orders, grid),
        Collections.nCopies(allBids.size(), ParticipantBids.Ration.NONE),
        null,
        false);
  }

  TrialClearing rationed(
      List<ParticipantBids.Ration> shares, @Nullable Long spareWh, boolean atExportLimit) {
    return new TrialClearing(scarcityPerKwh, allBids, book, shares, spareWh, atExportLimit);
  }
}

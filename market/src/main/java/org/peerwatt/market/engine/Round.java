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
record Round(
    long scarcityPerKwh,
    List<Stance> stances,
    Book book,
    List<Stance.Ration> rations,
    @Nullable Long headroomWh,
    boolean exporting) {
  /** With nothing rationed. */
  static Round of(long scarcityPerKwh, List<Stance> stances, Slot slot, GridPrices grid) {
    List<Order> orders = new ArrayList<>();
    stances.forEach(stance -> orders.addAll(stance.orders()));
    return new Round(
        scarcityPerKwh,
        stances,
        new Book(slot, orders, grid),
        Collections.nCopies(stances.size(), Stance.Ration.NONE),
        null,
        false);
  }

  Round rationed(List<Stance.Ration> shares, @Nullable Long spareWh, boolean atExportLimit) {
    return new Round(scarcityPerKwh, stances, book, shares, spareWh, atExportLimit);
  }
}

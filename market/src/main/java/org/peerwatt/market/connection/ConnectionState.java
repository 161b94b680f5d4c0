package org.peerwatt.market.connection;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.Slot;

/**
 * What a market remembers of its connection.
 *
 * @param restrictions those that have not settled to their end
 * @param usualPerKwh for each hour of the day, the scarcity price of the last week or so: positive
 *     on imports and negative on exports. Empty while there has been none
 */
public record ConnectionState(List<Restriction> restrictions, List<Long> usualPerKwh) {
  /** Of a market whose connection has never been full. */
  public static final ConnectionState NONE = new ConnectionState(List.of(), List.of());

  private static final int MEMORY_DAYS = 7;

  /** The limits in a slot. A restriction holds for every slot that it touches. */
  public Limits limits(Limits standing, Slot slot) {
    Limits limits = standing;
    for (Restriction restriction : restrictions) {
      if (restriction.start().isBefore(slot.end()) && restriction.end().isAfter(slot.start())) {
        limits = limits.and(restriction.limits());
      }
    }
    return limits;
  }

  /** With a restriction in place of any that has the same start. */
  public ConnectionState with(Restriction restriction) {
    List<Restriction> kept = new ArrayList<>(restrictions);
    kept.removeIf(old -> old.start().equals(restriction.start()));
    if (!restriction.limits().equals(Limits.NONE)) {
      kept.add(restriction);
    }
    return new ConnectionState(kept, usualPerKwh);
  }

  /** Without the restrictions that end by a time. */
  public ConnectionState after(Instant time) {
    return restrictions.isEmpty()
        ? this
        : new ConnectionState(
            restrictions.stream().filter(each -> each.end().isAfter(time)).toList(), usualPerKwh);
  }

  /** With a slot's scarcity price taken into the usual one. */
  public ConnectionState learn(Slot slot, long scarcityPerKwh) {
    if (usualPerKwh.isEmpty() && scarcityPerKwh == 0) {
      return this;
    }
    List<Long> usual =
        new ArrayList<>(usualPerKwh.isEmpty() ? Collections.nCopies(24, 0L) : usualPerKwh);
    double weight = Math.min(1, slot.hours()) / MEMORY_DAYS;
    usual.set(hour(slot), (long) (usual.get(hour(slot)) * (1 - weight) + scarcityPerKwh * weight));
    return new ConnectionState(restrictions, usual);
  }

  /** A coming slot's prices as a member should expect them. */
  public GridPrices expected(Slot slot, GridPrices tariff) {
    return usualPerKwh.isEmpty() ? tariff : raised(tariff, usualPerKwh.get(hour(slot)));
  }

  /** A tariff's prices with a scarcity price on top. An export is never made to cost money. */
  public static GridPrices raised(GridPrices tariff, long scarcityPerKwh) {
    long export = tariff.exportPerKwh();
    return new GridPrices(
        Math.min(Money.MAX_PRICE, tariff.importPerKwh() + Math.max(0, scarcityPerKwh)),
        Math.max(Math.min(0, export), export + Math.min(0, scarcityPerKwh)));
  }

  private static int hour(Slot slot) {
    return Math.floorMod(slot.localSecond(), 86_400) / 3600;
  }
}

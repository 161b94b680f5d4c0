package org.peerwatt.market.charging;

import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.peerwatt.market.bidding.ChargingNeed;
import org.peerwatt.market.units.Slot;

/**
 * A session as far as it has come.
 *
 * @param from when the market could first have charged it
 * @param deliveredWh in the slots that have settled
 * @param plannedWh by slot index, for the slots that have cleared but not settled
 */
public record Car(Session session, Instant from, long deliveredWh, Map<Long, Long> plannedWh) {
  /** What the charger can deliver between two times. Adjoining spans lose nothing. */
  public long capacityWh(Instant start, Instant end) {
    return Math.max(0, possibleBy(end) - possibleBy(start));
  }

  private long possibleBy(Instant time) {
    Instant until = time.isBefore(session.plugOut()) ? time : session.plugOut();
    return Math.max(0, session.maxW() * (until.getEpochSecond() - from.getEpochSecond()) / 3600);
  }

  /** What it needs as a slot starts, if the plans for the slots before are followed. */
  public ChargingNeed need(Slot slot) {
    long remainingWh = session.energyWh() - deliveredWh;
    for (Map.Entry<Long, Long> plan : plannedWh.entrySet()) {
      remainingWh -= plan.getKey() < slot.index() ? plan.getValue() : 0;
    }
    remainingWh = Math.max(0, remainingWh);
    return new ChargingNeed(
        remainingWh,
        Math.min(remainingWh, capacityWh(slot.start(), slot.end())),
        capacityWh(slot.end(), session.plugOut()),
        session.maxW(),
        session.plugOut());
  }

  /** Whether it is plugged in for any of a slot, and has not been cancelled. */
  public boolean isIn(Slot slot) {
    return session.energyWh() > 0
        && from.isBefore(slot.end())
        && session.plugOut().isAfter(slot.start());
  }

  public long plannedWh(Slot slot) {
    return plannedWh.getOrDefault(slot.index(), 0L);
  }

  /** What it would take in a slot with no market: all that it can, from the start. */
  public long atOnceWh(Slot slot) {
    return Math.min(session.energyWh(), possibleBy(slot.end()))
        - Math.min(session.energyWh(), possibleBy(slot.start()));
  }

  /** The same with a slot's energy fixed. */
  public Car planning(Slot slot, long wh) {
    Map<Long, Long> plans = new TreeMap<>(plannedWh);
    plans.put(slot.index(), wh);
    return new Car(session, from, deliveredWh, plans);
  }

  /** The same once a slot has settled. */
  public Car after(Slot slot) {
    Map<Long, Long> plans = new TreeMap<>(plannedWh);
    plans.remove(slot.index());
    return new Car(session, from, deliveredWh + plannedWh(slot), plans);
  }
}

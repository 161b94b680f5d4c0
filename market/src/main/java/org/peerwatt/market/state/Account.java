package org.peerwatt.market.state;

import java.util.List;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.charging.Car;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.forecasting.Forecaster;
import org.peerwatt.market.health.MeterWatch;
import org.peerwatt.market.settlement.MonthPeak;
import org.peerwatt.market.units.Slot;

/**
 * What a market remembers of one participant.
 *
 * @param strategy the name of the strategy that the queues belong to
 * @param storedWh the battery's level after the latest slot cleared; on the controlled basis,
 *     settled
 * @param aloneStoredWh the level that it would have with no trading and a plain inverter
 * @param correctedWh the sum of all corrections that measured levels made to {@code storedWh}
 * @param measuredSlot the index of the latest slot with a measured level
 * @param cars its sessions that have not settled to their end
 * @param peaks the months of its demand charge that can still change
 */
public record Account(
    String strategy,
    Queues queues,
    long storedWh,
    long aloneStoredWh,
    long correctedWh,
    long measuredSlot,
    Forecaster forecaster,
    MeterWatch watch,
    List<Car> cars,
    List<MonthPeak> peaks) {
  /** An account whose meter has not been watched. */
  public Account(
      String strategy,
      Queues queues,
      long storedWh,
      long aloneStoredWh,
      long correctedWh,
      long measuredSlot,
      Forecaster forecaster) {
    this(
        strategy,
        queues,
        storedWh,
        aloneStoredWh,
        correctedWh,
        measuredSlot,
        forecaster,
        MeterWatch.NEW,
        List.of(),
        List.of());
  }

  /** The account of a participant that has just joined. */
  public static Account opening(Participant participant) {
    long level = participant.microgrid().battery().initialWh();
    return new Account(
        participant.strategyName(), Queues.EMPTY, level, level, 0, 0, Forecaster.NEW);
  }

  /** The queues for a strategy; another strategy's mean nothing to it. */
  public Queues queuesFor(Participant participant) {
    return strategy.equals(participant.strategyName()) ? queues : Queues.EMPTY;
  }

  /** The account once a slot has cleared. */
  public Account cleared(Participant participant, Queues next, long nextStoredWh) {
    return new Account(
        participant.strategyName(),
        next,
        nextStoredWh,
        aloneStoredWh,
        correctedWh,
        measuredSlot,
        forecaster,
        watch,
        cars,
        peaks);
  }

  /** The account once a slot's readings are in. */
  public Account settled(long nextAloneStoredWh, Forecaster taught) {
    return new Account(
        strategy,
        queues,
        storedWh,
        nextAloneStoredWh,
        correctedWh,
        measuredSlot,
        taught,
        watch,
        cars,
        peaks);
  }

  /** The account with other sessions. */
  public Account charging(List<Car> others) {
    return new Account(
        strategy,
        queues,
        storedWh,
        aloneStoredWh,
        correctedWh,
        measuredSlot,
        forecaster,
        watch,
        List.copyOf(others),
        peaks);
  }

  /** The account with other months of its demand charge. */
  public Account peaking(List<MonthPeak> others) {
    return new Account(
        strategy,
        queues,
        storedWh,
        aloneStoredWh,
        correctedWh,
        measuredSlot,
        forecaster,
        watch,
        cars,
        List.copyOf(others));
  }

  /** The account with its meter's latest condition. */
  public Account watched(MeterWatch latest) {
    return new Account(
        strategy,
        queues,
        storedWh,
        aloneStoredWh,
        correctedWh,
        measuredSlot,
        forecaster,
        latest,
        cars,
        peaks);
  }

  /**
   * Moves the battery's level by what a measurement shows it to be out. Later slots may have
   * cleared since, so the part that other measurements have already mended is left out.
   */
  public Account measured(Slot slot, LedgerRow row, long measuredWh, Battery battery) {
    if (slot.index() < measuredSlot) {
      return this;
    }
    long believed = row.position().storedWh() + correctedWh - row.correctedWh();
    long level = battery.within(storedWh + measuredWh - believed);
    return new Account(
        strategy,
        queues,
        level,
        aloneStoredWh,
        correctedWh + level - storedWh,
        slot.index(),
        forecaster,
        watch,
        cars,
        peaks);
  }
}

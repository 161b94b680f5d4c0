package org.peerwatt.market.metering;

import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.readings.MeterValues;
import org.peerwatt.market.units.Slot;

/**
 * The part of a reading that lies in one slot.
 *
 * @param fromSecond counted from the slot's start
 * @param usage null for a stated gap
 * @param storedWh the battery's measured level at the piece's end, or null
 */
public record Piece(
    int fromSecond,
    int toSecond,
    @Nullable Usage usage,
    @Nullable Long storedWh,
    int revision,
    Measured measured) {
  /** A piece of load and generation alone. */
  public Piece(
      int fromSecond, int toSecond, @Nullable Usage usage, @Nullable Long storedWh, int revision) {
    this(fromSecond, toSecond, usage, storedWh, revision, Measured.NONE);
  }

  /** The part of a reading in a slot that it overlaps. A reading's parts sum to it exactly. */
  public static Piece of(Input.Reading reading, long endSecond, Slot slot) {
    long start = reading.start().getEpochSecond();
    long slotStart = slot.start().getEpochSecond();
    long from = Math.max(start, slotStart);
    long to = Math.min(endSecond, slotStart + slot.length().toSeconds());
    MeterValues values = reading.values();
    if (to - from < endSecond - start) {
      values = values.part(from - start, to - start, endSecond - start);
    }
    return new Piece(
        (int) (from - slotStart),
        (int) (to - slotStart),
        reading.usage() == null ? null : values.usage(),
        to == endSecond ? reading.storedWh() : null,
        reading.revision(),
        values.measured());
  }

  /** Its energies; none for a gap. */
  public MeterValues values() {
    return usage == null ? MeterValues.ZERO : new MeterValues(usage, measured);
  }

  /** The same with other energies. */
  public Piece with(MeterValues values) {
    return new Piece(fromSecond, toSecond, values.usage(), storedWh, revision, values.measured());
  }

  /** How many plain pieces would take as much room in a store. */
  int weight() {
    return measured.none() || values().mostWh() < 8192 ? 1 : 2;
  }

  int seconds() {
    return toSecond - fromSecond;
  }

  boolean overlaps(Piece other) {
    return fromSecond < other.toSecond && other.fromSecond < toSecond;
  }

  boolean contains(Piece other) {
    return fromSecond <= other.fromSecond && other.toSecond <= toSecond;
  }
}

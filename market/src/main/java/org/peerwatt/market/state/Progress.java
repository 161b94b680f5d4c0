package org.peerwatt.market.state;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.connection.ConnectionState;
import org.peerwatt.market.health.MeterHealth;

/**
 * How far a market has come. Slots are given by their start.
 *
 * @param revisions the definitions still needed, oldest first
 * @param firstSlot null while a market on a feed clock waits for its first input; the three that
 *     follow mean nothing until then
 * @param oldestKept the oldest slot that can still be corrected
 * @param lastSlot where a replay ends, or null
 * @param clock the time of the latest gate
 * @param lastSpotPerKwh the spot price of the latest slot cleared
 * @param corrections how many correcting statements were published
 * @param faults how many defects of strategies or mechanisms were met
 * @param plannedUntil the end of the latest day for which a plan was asked
 * @param awaitedPlan the first slot of a plan that was asked for and has not come, or null
 * @param marked the slots that wait to be cleared again, or null
 */
public record Progress(
    List<Revision> revisions,
    @Nullable Instant firstSlot,
    Instant oldestKept,
    Instant nextToSettle,
    Instant nextToClear,
    @Nullable Instant lastSlot,
    Instant clock,
    long lastSpotPerKwh,
    long corrections,
    long faults,
    Instant plannedUntil,
    @Nullable Instant awaitedPlan,
    MeterHealth health,
    @Nullable Marked marked,
    ConnectionState connection) {
  /** With no troubled meter, no marked slot and no limit. */
  public Progress(
      List<Revision> revisions,
      @Nullable Instant firstSlot,
      Instant oldestKept,
      Instant nextToSettle,
      Instant nextToClear,
      @Nullable Instant lastSlot,
      Instant clock,
      long lastSpotPerKwh,
      long corrections,
      long faults,
      Instant plannedUntil,
      @Nullable Instant awaitedPlan) {
    this(
        revisions,
        firstSlot,
        oldestKept,
        nextToSettle,
        nextToClear,
        lastSlot,
        clock,
        lastSpotPerKwh,
        corrections,
        faults,
        plannedUntil,
        awaitedPlan,
        MeterHealth.NONE,
        null,
        ConnectionState.NONE);
  }

  /**
   * The span in which the marked slots lie.
   *
   * @param since when the first of their readings came, by the wall clock
   * @param due when they are to be cleared
   */
  public record Marked(Instant first, Instant last, Instant since, Instant due) {}

  /** A definition, and the first slot that it applies to. */
  public record Revision(int number, Instant from) {}
}

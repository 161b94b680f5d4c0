package org.peerwatt.market.screening;

import org.jspecify.annotations.Nullable;

/**
 * What is remembered of one register. Times are seconds since 1970.
 *
 * @param good its latest trusted value
 * @param earlier the value before that, in case the latest proves a spike; or null
 * @param held a doubtful value as it was first read, or null
 * @param readAt the time of its latest value, trusted or not
 * @param movedAt when it last rose
 * @param restartedAt when it last started again from zero, or 0
 * @param daily whether that was a day after the time before, so that the next is expected
 */
public record Counter(
    Mark good,
    @Nullable Mark earlier,
    @Nullable Mark held,
    long readAt,
    long movedAt,
    long restartedAt,
    boolean daily) {
  /** A register's value at a time. */
  public record Mark(long at, long value) {}

  /** A register that has been read once. */
  public static Counter startingAt(long at, long value) {
    return new Counter(new Mark(at, value), null, null, at, at, 0, false);
  }
}

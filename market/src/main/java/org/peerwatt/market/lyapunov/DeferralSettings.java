package org.peerwatt.market.lyapunov;

import org.jspecify.annotations.Nullable;

/**
 * How a participant's flexible load may wait.
 *
 * @param flexibleShare of the load, where a reading does not say
 * @param deadlineSlots δ: load is served at most this many slots after the one it came in
 * @param rateWh J_max, which gives way to the deadline
 * @param epsilonWh ε, or null to take the largest arrival so far
 * @param weight V in watt-hours for a unit of price, or null to derive it from the deadline by (27)
 */
record DeferralSettings(
    double flexibleShare,
    int deadlineSlots,
    long rateWh,
    @Nullable Long epsilonWh,
    @Nullable Double weight) {}

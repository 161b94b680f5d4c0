package org.peerwatt.market.state;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.market.screening.Counter;

/**
 * What a market remembers of one participant's meters, to judge their next values by.
 *
 * @param peakW the highest mean power that they are trusted to have shown
 * @param held the latest reading that was held back, with its end filled in; or null
 * @param counters of its cumulative registers
 */
public record MeterHistory(
    double peakW, Input.@Nullable Reading held, Map<Quantity, Counter> counters) {}

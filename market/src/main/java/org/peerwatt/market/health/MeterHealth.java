package org.peerwatt.market.health;

import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The state of a market's meters when its latest slot settled.
 *
 * @param counts how many are in each condition but sound
 * @param troubled those that have been so for longest
 * @param imbalanceWh how far members' load meters have been from their other meters, in all slots
 */
public record MeterHealth(
    Map<Condition, Integer> counts, List<Trouble> troubled, long imbalanceWh) {
  /** Before the first slot. */
  public static final MeterHealth NONE = new MeterHealth(Map.of(), List.of(), 0);

  /** A status goes out with every slot, so it stays small. */
  private static final int MOST_NAMED = 100;

  /** A meter that is not sound, and the first slot in which it was so. */
  public record Trouble(String participant, Condition condition, Instant since) {}

  /** The health after a slot with these troubles and this much more imbalance. */
  public MeterHealth after(List<Trouble> troubles, long moreImbalanceWh) {
    Map<Condition, Integer> found = new EnumMap<>(Condition.class);
    troubles.forEach(trouble -> found.merge(trouble.condition(), 1, Integer::sum));
    return new MeterHealth(
        found,
        troubles.stream().sorted(Comparator.comparing(Trouble::since)).limit(MOST_NAMED).toList(),
        imbalanceWh + moreImbalanceWh);
  }
}

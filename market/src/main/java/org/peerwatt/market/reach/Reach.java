package org.peerwatt.market.reach;

import java.util.Set;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.plain.SelfConsumption;

/** Whether real equipment could have given a run's figures. */
public enum Reach {
  /** Each battery followed its own meter, or what it was told before the slot. */
  REAL,
  /** Some battery was steered by readings that exist only once the slot is over. */
  HINDSIGHT,
  /** Some load was served in another slot, which no instruction brings about. */
  SHIFTED_LOAD;

  /**
   * Judges a run.
   *
   * @param measured the participants whose readings hold what their batteries did
   * @param shifted whether any load was put off
   */
  public static Reach of(MarketDefinition market, Set<String> measured, boolean shifted) {
    if (shifted) {
      return SHIFTED_LOAD;
    }
    return market.timing().basis() == Timing.Basis.METERED
            && market.participants().values().stream()
                .anyMatch(member -> !measured.contains(member.id()) && steered(market, member))
        ? HINDSIGHT
        : REAL;
  }

  private static boolean steered(MarketDefinition market, Participant member) {
    boolean planned =
        market.dayAhead() != null && market.dayAhead().plants().containsKey(member.id());
    return member.microgrid().battery().usable()
        && !member.external()
        && (planned || !member.strategyName().equals(SelfConsumption.NAME));
  }
}

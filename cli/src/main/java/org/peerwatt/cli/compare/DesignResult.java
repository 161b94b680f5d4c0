package org.peerwatt.cli.compare;

import org.jspecify.annotations.Nullable;
import org.peerwatt.market.definition.Timing.Basis;
import org.peerwatt.market.economics.StorageEconomics;
import org.peerwatt.market.reach.Reach;
import org.peerwatt.market.settings.Spelling;

/**
 * One design's result at one setting. Savings are against plain inverters without trading.
 *
 * @param strategySaving what the strategy saves with no trading
 * @param worstOff the member who saves least
 * @param outlook null unless a battery price is given
 */
record DesignResult(
    String setting,
    Design design,
    Basis basis,
    Reach reach,
    RunTotals totals,
    long saving,
    long strategySaving,
    String worstOff,
    long worstSaving,
    StorageEconomics.@Nullable Outlook outlook) {

  String name() {
    return design.strategy() + " + " + design.mechanism();
  }

  String basisName() {
    return Spelling.of(basis);
  }

  String reachName() {
    return switch (reach) {
      case REAL -> "real";
      case HINDSIGHT -> "what-if: hindsight";
      case SHIFTED_LOAD -> "what-if: shifted load";
    };
  }

  long baselineCost() {
    return totals.cost() + saving;
  }

  long tradingSaving() {
    return saving - strategySaving;
  }

  /** On the lines between members, and on those to the grid. */
  long lostWh() {
    return totals.flows().soldWh() - totals.flows().boughtWh() + totals.gridLossWh();
  }

  /** The load that imports did not have to meet. */
  long ownWh() {
    return Math.max(0, totals.flows().loadWh() - totals.flows().importWh());
  }
}

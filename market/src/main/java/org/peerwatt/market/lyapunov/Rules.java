package org.peerwatt.market.lyapunov;

import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.units.RuleSet;

/** What differs between the paper's controller and the one for households. */
interface Rules {
  /** Sets θ and V for a slot. */
  Valuation value(Queues queues, SlotView view);

  /** γ, what the wear queue is credited with in a slot in which some energy moved. */
  double allowanceWh(Valuation valuation, double movedWh);

  /** Whether the battery may charge from the grid, and sell while the site has a surplus. */
  boolean unrestricted();

  /** Whether the battery may store what it buys while the site lacks energy. */
  boolean storesInDeficit();

  /** These rules as they stood under a rule set. */
  default Rules under(RuleSet rules) {
    return this;
  }

  /** The least that it asks for surplus generation, whatever the grid would pay. */
  long surplusAskPerKwh(Queues queues);

  /** Moves on whatever else the rules remember. */
  Queues remember(Queues queues, SlotView view, Outcome outcome);
}

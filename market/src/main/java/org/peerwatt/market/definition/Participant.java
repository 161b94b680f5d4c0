package org.peerwatt.market.definition;

import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.billing.Member;
import org.peerwatt.market.plain.External;

/** A member of a market, and the strategy that runs it. */
public record Participant(
    Microgrid microgrid, String strategyName, Strategy strategy, Member member) {
  /** One with no name, address or VAT of its own. */
  public Participant(Microgrid microgrid, String strategyName, Strategy strategy) {
    this(microgrid, strategyName, strategy, Member.unstated(microgrid.id()));
  }

  public String id() {
    return microgrid.id();
  }

  /** Whether it places its own orders. */
  public boolean external() {
    return strategyName.equals(External.NAME);
  }
}

package org.peerwatt.market.losses;

import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.network.Line;
import org.peerwatt.market.units.Slot;

/**
 * How far the grid's meter at the substation is from a participant's own, in one slot.
 *
 * @param importWh drawn there on top of what the participant imported
 * @param exportWh exported, but lost on the way
 * @param unpaidWh exported over the participant's limit
 */
public record GridLoss(long importWh, long exportWh, long unpaidWh) {
  /** For the flows of a participant's statement. */
  public static GridLoss of(MarketDefinition market, Participant member, Slot slot, Flows flows) {
    Line line = market.venue().network().gridLine(member.id(), slot.hours());
    long takenWh = Math.min(flows.exportWh(), member.microgrid().exportLimitWh(slot.length()));
    return new GridLoss(
        Math.max(0, line.sentWh(flows.importWh()) - flows.importWh()),
        takenWh - line.receivedWh(takenWh),
        flows.exportWh() - takenWh);
  }

  /** What the line and the transformer lose both ways. */
  public long lostWh() {
    return importWh + exportWh;
  }
}

package org.peerwatt.market.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.units.Slot;

/** One revision of a market's definition, with its participants numbered. */
final class Edition {
  final MarketDefinition definition;
  final List<Participant> participants;
  final boolean hasExternals;
  final boolean needsSpotPrices;
  private final Map<String, Integer> places = new HashMap<>();

  Edition(MarketDefinition definition) {
    this.definition = definition;
    participants = List.copyOf(definition.participants().values());
    participants.forEach(participant -> places.put(participant.id(), places.size()));
    hasExternals = participants.stream().anyMatch(Participant::external);
    needsSpotPrices = definition.needsSpotPrices();
  }

  /** A participant's number, or -1 if it is no member. */
  int place(String participant) {
    return places.getOrDefault(participant, -1);
  }

  Timing timing() {
    return definition.timing();
  }

  Bill settle(Slot slot, Participant participant, Position position, Usage usage) {
    return Bill.settle(
            position,
            usage,
            participant.microgrid().exportLimitWh(slot.length()),
            definition.venue().network().gridLine(participant.id(), slot.hours()))
        .withStandingCharge(participant.microgrid().tariff().standingCharge(slot));
  }
}

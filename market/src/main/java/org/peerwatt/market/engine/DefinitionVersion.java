package org.peerwatt.market.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.Accounting;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.results.Stage;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.units.Slot;

/** One revision of a market's definition, with its participants numbered. */
final class DefinitionVersion {
  final MarketDefinition definition;
  final List<Participant> participants;
  final boolean hasExternals;
  final boolean needsSpotPrices;
  final boolean hasDemandCharges;
  private final Map<String, Integer> places = new HashMap<>();

  DefinitionVersion(MarketDefinition definition) {
    this.definition = definition;
    participants = List.copyOf(definition.participants().values());
    participants.forEach(participant -> places.put(participant.id(), places.size()));
    hasExternals = participants.stream().anyMatch(Participant::external);
    needsSpotPrices = definition.needsSpotPrices();
    hasDemandCharges =
        participants.stream().anyMatch(one -> one.microgrid().tariff().demandCharge().perKw() > 0);
  }

  /** A participant's number, or -1 if it is no member. */
  int place(String participant) {
    return places.getOrDefault(participant, -1);
  }

  Timing timing() {
    return definition.timing();
  }

  boolean controlled() {
    return timing().basis() == Timing.Basis.CONTROLLED;
  }

  boolean reclears() {
    return definition.accounting().corrections() == Accounting.Corrections.RECLEAR;
  }

  /**
   * Whether a slot's first clearing only decides what batteries do. The closing one then gives all
   * the trades, so that they are the same whether the readings came on time or not.
   */
  boolean rehearses() {
    return reclears() && !controlled();
  }

  /** The stage under which a slot's first clearing is published. */
  Stage firstStage() {
    return controlled() ? Stage.FORWARD : Stage.SINGLE;
  }

  /** What a meter's readings come to, with an estimate for what they leave open. */
  Outturn outturn(Metering metering, Usage expected) {
    return metering.outturn(
        timing().slot(), quality(metering) == Quality.ESTIMATED ? expected : Usage.ZERO);
  }

  Quality quality(Metering metering) {
    return metering.quality(timing().slot(), definition.estimateGaps());
  }

  /** What is billed both as an import and as an export. */
  long overlapWh(Outturn outturn) {
    return definition.accounting().netting() == Accounting.Netting.NONE ? outturn.overlapWh() : 0;
  }

  Bill settle(Slot slot, Participant participant, Position position, Outturn outturn) {
    return Bill.settle(
            position,
            outturn,
            overlapWh(outturn),
            participant.microgrid().exportLimitWh(slot.length()),
            definition.venue().network().gridLine(participant.id(), slot.hours()))
        .withStandingCharge(participant.microgrid().tariff().standingCharge(slot));
  }
}

package org.peerwatt.market.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.bidding.Outlook;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.tariff.Tariff;
import org.peerwatt.market.units.Slot;

/** The tariffs' prices from one slot on, worked out once for all who share a tariff. */
final class PriceOutlook {
  private final MarketState state;
  private final Slot slot;
  private final Map<Tariff, Map<Integer, Optional<GridPrices>>> later = new HashMap<>();

  PriceOutlook(MarketState state, Slot slot) {
    this.state = state;
    this.slot = slot;
  }

  /** What a participant sees of the slot, in which its own prices are {@code now}. */
  SlotView view(Participant participant, Usage usage, long storedWh, GridPrices now, boolean last) {
    Microgrid microgrid = participant.microgrid();
    Tariff tariff = microgrid.tariff();
    Map<Integer, Optional<GridPrices>> known =
        later.computeIfAbsent(tariff, key -> new HashMap<>());
    Outlook outlook =
        slots ->
            slots <= 0
                ? now
                : known.computeIfAbsent(slots, ahead -> lookUp(tariff, ahead)).orElse(null);
    return new SlotView(
        slot,
        microgrid,
        usage,
        microgrid.battery().within(storedWh),
        now,
        outlook,
        last,
        DemandCharges.allowance(slot, participant, state.account(participant)));
  }

  private Optional<GridPrices> lookUp(Tariff tariff, int slots) {
    Slot then = slot.plus(slots);
    OptionalLong spot = tariff.dynamic() ? state.spotPrices.at(then) : OptionalLong.of(0);
    return spot.isPresent()
        ? Optional.of(
            state.cursor.connection.expected(then, tariff.at(then, spot.getAsLong(), state.rules)))
        : Optional.empty();
  }
}

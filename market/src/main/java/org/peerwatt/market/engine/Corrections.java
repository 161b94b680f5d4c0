package org.peerwatt.market.engine;

import java.util.function.Consumer;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.units.Slot;

/** Settles a participant's slot again after it has changed. */
final class Corrections {
  private Corrections() {}

  /** Takes new readings of a settled slot. Its trades stand, unless the market clears it again. */
  static void correct(
      MarketState state, Slot slot, int place, Metering metering, Consumer<Result> out) {
    DefinitionVersion version = state.timeline.at(slot.start());
    if (version.reclears()) {
      Reclearing.mark(state, slot, place, metering);
      return;
    }
    LedgerRow old = state.ledger.row(slot, place);
    state.ledger.replace(
        slot,
        place,
        revise(state, slot, version.participants.get(place), old, old.read(metering), out));
  }

  /** Publishes a row's next statement if it differs from the old row's, and gives what to store. */
  static LedgerRow revise(
      MarketState state,
      Slot slot,
      Participant participant,
      LedgerRow old,
      LedgerRow changedRow,
      Consumer<Result> out) {
    LedgerRow row = DemandCharges.charge(state, slot, participant, old, changedRow);
    DefinitionVersion version = state.timeline.at(slot.start());
    Result.Statement before = Statements.of(version, slot, participant, old, null);
    Result.Statement after = Statements.of(version, slot, participant, row.revised(), before);
    boolean changed = !after.bill().equals(before.bill()) || after.quality() != before.quality();
    if (changed) {
      state.cursor.corrections++;
      out.accept(after);
    }
    if (!row.metering().equals(old.metering())) {
      Account account = state.account(participant);
      if (before.quality() != Quality.MEASURED && after.quality() == Quality.MEASURED) {
        account =
            account.settled(
                account.aloneStoredWh(),
                account.forecaster().learn(slot, Statements.usage(version, row)));
      }
      state.put(participant, Statements.withLevel(account, version, slot, participant, row));
    }
    return changed ? row.revised() : row;
  }
}

package org.peerwatt.market.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.screening.PowerRange;
import org.peerwatt.market.state.MeterHistory;

/** Each participant's meter history. An entry writes only those that it changed, and each once. */
final class MeterHistories {
  private final MarketState state;
  private final Map<String, MeterHistory> decoded = new HashMap<>();
  private final Map<String, MeterHistory> unsaved = new LinkedHashMap<>();

  MeterHistories(MarketState state) {
    this.state = state;
  }

  MeterHistory of(Participant participant) {
    MeterHistory history = decoded.computeIfAbsent(participant.id(), state.tables.meters()::get);
    if (history == null) {
      // A market that release 0.1.0 began has no histories, but its forecasters know the sites.
      Usage latest = state.account(participant).forecaster().latest();
      long wh = Math.max(latest.loadWh(), latest.generationWh());
      history =
          new MeterHistory(
              PowerRange.watts((double) wh, state.timeline.timing().slot().toSeconds()),
              null,
              Map.of());
      put(participant, history);
    }
    return history;
  }

  void put(Participant participant, MeterHistory history) {
    if (!history.equals(decoded.put(participant.id(), history))) {
      unsaved.put(participant.id(), history);
    }
  }

  void save() {
    unsaved.forEach(state.tables.meters()::put);
    unsaved.clear();
  }

  void forget(String participant) {
    decoded.remove(participant);
    unsaved.remove(participant);
    state.tables.meters().delete(participant);
  }
}

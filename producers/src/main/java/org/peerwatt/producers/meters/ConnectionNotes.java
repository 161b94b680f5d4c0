package org.peerwatt.producers.meters;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.units.Energy;
import org.peerwatt.producers.replay.Recording;

/** Says what a market will do with files that were measured at the connection. */
final class ConnectionNotes {
  private ConnectionNotes() {}

  static List<String> of(Recording recording, MarketDefinition market) {
    long overlapWh = 0;
    long imbalanceWh = 0;
    Set<String> unmeasured = new TreeSet<>();
    for (Iterator<Recording.SlotData> slots = recording.slots(); slots.hasNext(); ) {
      for (List<Input.Reading> readings : slots.next().metered().values()) {
        Input.Reading reading = readings.get(0);
        Outturn outturn = Outturn.of(reading.values(), false);
        overlapWh += outturn.overlapWh();
        imbalanceWh += outturn.imbalanceWh();
        if (outturn.atConnection()
            && !reading.measured().hasBattery()
            && reading.storedWh() == null
            && requireNonNull(market.participants().get(reading.participant()))
                .microgrid()
                .battery()
                .usable()) {
          unmeasured.add(reading.participant());
        }
      }
    }
    List<String> notes = new ArrayList<>();
    if (overlapWh > 0 && !market.document().values().containsKey("netting")) {
      notes.add(
          Energy.kwh(overlapWh)
              + " kWh were both imported and exported within a slot, and are netted. If the supplier bills both, write 'netting: none' in the market file.");
    }
    if (imbalanceWh > 0) {
      notes.add(
          "The load differs from what the other meters give by "
              + Energy.kwh(imbalanceWh)
              + " kWh in all. Import and export are billed, and the difference goes in the load.");
    }
    if (!unmeasured.isEmpty()) {
      notes.add(
          unmeasured.iterator().next()
              + (unmeasured.size() > 1 ? " and " + (unmeasured.size() - 1) + " more have" : " has")
              + " a battery in the market file but none in the readings. "
              + (market.timing().basis() == Timing.Basis.CONTROLLED
                  ? "On the controlled basis it is taken to be behind the meter, and import and export are billed as they are. To try a new battery, run 'compare' on the metered basis."
                  : "It is simulated on top of import and export. If it is there already, give its charge_kwh and discharge_kwh, or write 'battery: none'."));
    }
    return notes;
  }
}

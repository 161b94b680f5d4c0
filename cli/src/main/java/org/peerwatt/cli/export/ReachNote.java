package org.peerwatt.cli.export;

import org.peerwatt.market.bidding.Flows;

/** Says whether real batteries can reach a run's figures. The status and statements decide it. */
final class ReachNote {
  private static final String LOAD =
      "Any load that a strategy put off is a what-if, since Peerwatt instructs no appliance.";

  private ReachNote() {}

  static String of(String basis, Flows flows) {
    if (basis.equals("controlled")) {
      return "Real batteries can reach these figures: on the controlled basis each is instructed before its slot, and follows its own meter.";
    }
    if (flows.chargeWh() + flows.dischargeWh() == 0) {
      return "No battery ran, so these figures need no battery control. " + LOAD;
    }
    if (basis.equals("forecast")) {
      return "Real batteries can reach these figures, by moving amounts that are fixed before each slot; 'basis: controlled' lets them follow the load. "
          + LOAD;
    }
    return "Real batteries can reach 'alone', and also what was paid if each ran self-consumption or was measured."
        + " With any other strategy what was paid is a what-if: on the metered basis it sees a slot's readings before"
        + " the battery acts, and may put off load. Run it with 'basis: controlled' for a figure that real batteries can reach.";
  }
}

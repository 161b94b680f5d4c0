package org.peerwatt.market.engine;

import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.settlement.Balance;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.units.Slot;

/** Plays an inverter that follows its instruction, for a battery that no meter reports on. */
final class Inverter {
  private Inverter() {}

  /** The row's position with what the battery does at a usage, starting from a level. */
  static Position follow(
      Slot slot, Participant participant, LedgerRow row, long storedWh, Usage usage) {
    Battery battery = participant.microgrid().battery();
    Instruction instruction = row.instruction();
    long levelWh = battery.within(storedWh);
    long surplusWh = Balance.of(row.position().moved(0, levelWh), Outturn.of(usage)).surplusWh();
    long flowWh =
        instruction == null
            ? 0
            : battery.limit(instruction.chargeWh(surplusWh), levelWh, slot.length());
    return row.position().moved(flowWh, battery.after(levelWh, flowWh));
  }
}

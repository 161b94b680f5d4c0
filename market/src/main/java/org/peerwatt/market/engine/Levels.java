package org.peerwatt.market.engine;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.units.Slot;

/** What readings tell of a battery that they measure only in part. */
final class Levels {
  private Levels() {}

  /** The flow that two measured levels in a row show, if there are two. */
  static OptionalLong flowShown(
      Slot slot, Participant participant, Account account, Metering metering) {
    Long levelWh = metering.storedWh(slot.length());
    if (levelWh == null || account.measuredSlot() != slot.index() - 1) {
      return OptionalLong.empty();
    }
    Battery battery = participant.microgrid().battery();
    long changeWh = battery.within(levelWh) - account.storedWh();
    return OptionalLong.of(
        Math.round(
            changeWh > 0
                ? changeWh / battery.chargeEfficiency()
                : changeWh * battery.dischargeEfficiency()));
  }

  /** The level at a slot's end, where the readings give it or a flow other than the one assumed. */
  static @Nullable Long shown(Slot slot, Battery battery, LedgerRow row, Outturn outturn) {
    Long levelWh = row.metering().storedWh(slot.length());
    Long flowWh = outturn.batteryWh();
    long assumedWh = row.position().dispatch().batteryWh();
    if (levelWh != null || flowWh == null || flowWh == assumedWh) {
      return levelWh;
    }
    double assumed =
        assumedWh > 0
            ? assumedWh * battery.chargeEfficiency()
            : assumedWh / battery.dischargeEfficiency();
    return battery.after(row.position().storedWh() - Math.round(assumed), flowWh);
  }
}

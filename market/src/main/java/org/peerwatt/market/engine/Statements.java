package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.settlement.Duty;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.units.Slot;

/** Works out a statement from its ledger row, the same way at first and for each correction. */
final class Statements {
  private Statements() {}

  /**
   * The statement of a row.
   *
   * @param before the revision that it replaces, or null
   */
  static Result.Statement of(
      DefinitionVersion version,
      Slot slot,
      Participant participant,
      LedgerRow row,
      Result.@Nullable Statement before) {
    Outturn read = version.outturn(row.metering(), row.position().expected());
    Long levelWh = Levels.shown(slot, participant.microgrid().battery(), row, read);
    Position position = row.position().trading(row.position().trades().plus(row.closing()));
    position = levelWh == null ? position : position.at(levelWh);
    Bill bill =
        version.settle(slot, participant, position, read).withDemandCharge(row.charges().demand());
    long costAlone = alone(version, slot, participant, row, read).cost() + row.charges().alone();
    return new Result.Statement(
        slot,
        participant.id(),
        row.revision(),
        version.quality(row.metering()),
        position.grid(),
        bill,
        costAlone,
        bill.cost() - (before == null ? 0 : before.bill().cost()),
        costAlone - (before == null ? 0 : before.costAlone()));
  }

  /** A row's load and generation, with its battery and its cars taken out. */
  static Usage usage(DefinitionVersion version, LedgerRow row) {
    return usage(row.position(), version.outturn(row.metering(), row.position().expected()));
  }

  static Usage usage(Position position, Outturn read) {
    Usage usage = read.withBattery(position.dispatch().batteryWh()).usage();
    long carWh =
        read.real() && read.atConnection() ? Math.min(usage.loadWh(), position.duty().carWh()) : 0;
    return carWh == 0 ? usage : new Usage(usage.loadWh() - carWh, usage.generationWh(), null);
  }

  /** An account once it has learnt the battery's level from a row, if the row shows it. */
  static Account withLevel(
      Account account,
      DefinitionVersion version,
      Slot slot,
      Participant participant,
      LedgerRow row) {
    Battery battery = participant.microgrid().battery();
    Long levelWh =
        Levels.shown(
            slot, battery, row, version.outturn(row.metering(), row.position().expected()));
    return levelWh == null ? account : account.measured(slot, row, levelWh, battery);
  }

  /** The bill with no trading, a plain inverter, and cars that charge at once. */
  static Bill alone(
      DefinitionVersion version, Slot slot, Participant participant, LedgerRow row, Outturn read) {
    long assumedWh = row.position().dispatch().batteryWh();
    // A battery that nobody instructs and only the connection shows is taken to do the same alone.
    boolean hidden =
        read.real()
            && read.batteryWh() == null
            && row.instruction() == null
            && row.metering().storedWh(slot.length()) == null;
    Usage usage = usage(row.position(), read);
    long flowWh =
        hidden || participant.external()
            ? requireNonNullElse(read.batteryWh(), assumedWh)
            : row.aloneBatteryWh();
    Position alone =
        new Position(
            row.position().grid(),
            Trades.NONE,
            Dispatch.battery(flowWh),
            0,
            usage,
            Duty.NONE.charging(row.position().duty().aloneCarWh(), 0));
    Outturn replayed = new Outturn(usage, null, false, false, read.importWh(), read.exportWh(), 0);
    return version.settle(slot, participant, alone, replayed);
  }
}

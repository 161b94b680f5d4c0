package org.peerwatt.market.state;

import java.util.List;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.metering.Metering;

/**
 * Everything that one market remembers.
 *
 * @param progress one row, under the market's id
 * @param definitions by revision number
 * @param accounts by participant
 * @param registers each participant's latest cumulative registers
 * @param inbox the inputs of slots not yet settled, in the order they came
 * @param spotPrices by slot index, for slots not yet cleared
 * @param ledger the rows of cleared slots, until their correction window ends
 * @param plans by local day, counted from 1970, until the day is settled
 * @param meters by participant
 * @param terms by slot index, for slots with a closing clearing, as long as their rows are kept
 * @param late by slot index and place: what a meter now says of a slot that waits to clear again
 */
public record Tables(
    Table<String, Progress> progress,
    Table<Integer, MarketDefinition> definitions,
    Table<String, Account> accounts,
    Table<String, Input.Register> registers,
    Table<Page, List<Note>> inbox,
    Table<Long, List<Input.SpotPrice>> spotPrices,
    Table<Page, List<LedgerRow>> ledger,
    Table<Long, DayPlan> plans,
    Table<String, MeterHistory> meters,
    Table<Long, SlotTerms> terms,
    Table<Page, Metering> late) {
  /** The tables that release 0.1.0 had. The others are kept on the heap. */
  public Tables(
      Table<String, Progress> progress,
      Table<Integer, MarketDefinition> definitions,
      Table<String, Account> accounts,
      Table<String, Input.Register> registers,
      Table<Page, List<Note>> inbox,
      Table<Long, List<Input.SpotPrice>> spotPrices,
      Table<Page, List<LedgerRow>> ledger,
      Table<Long, DayPlan> plans) {
    this(
        progress,
        definitions,
        accounts,
        registers,
        inbox,
        spotPrices,
        ledger,
        plans,
        Table.inMemory(),
        Table.inMemory(),
        Table.inMemory());
  }

  /** Empty tables on the heap. */
  public static Tables inMemory() {
    return new Tables(
        Table.inMemory(),
        Table.inMemory(),
        Table.inMemory(),
        Table.inMemory(),
        Table.inMemory(),
        Table.inMemory(),
        Table.inMemory(),
        Table.inMemory());
  }
}

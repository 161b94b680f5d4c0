package org.peerwatt.market.engine;

import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.units.Slot;

/** Adds up a slot's statements. */
final class SlotSums {
  private Flows flows = Flows.ZERO;
  private int participants;
  private int estimated;
  private int missing;
  private long membersPay;
  private long gridGets;
  private long operatorGets;
  private long costAlone;
  private long fuel;

  void add(Result.Statement statement) {
    Bill bill = statement.bill();
    flows = flows.plus(bill.flows());
    participants++;
    estimated += statement.quality() == Quality.ESTIMATED ? 1 : 0;
    missing += statement.quality() == Quality.MISSING ? 1 : 0;
    membersPay += bill.cost();
    gridGets += bill.gridCost();
    operatorGets += bill.paid() - bill.earned();
    costAlone += statement.costAlone();
    fuel += bill.fuel();
  }

  Result.Settled result(Slot slot, Limits limits) {
    return new Result.Settled(
        slot,
        participants,
        estimated,
        missing,
        flows,
        membersPay,
        gridGets,
        operatorGets,
        costAlone,
        fuel,
        limits);
  }
}

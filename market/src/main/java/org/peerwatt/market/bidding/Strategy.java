package org.peerwatt.market.bidding;

import java.util.List;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.units.RuleSet;

/**
 * Runs one microgrid. It keeps no state of its own: each method is a function of its arguments, and
 * all see the same queues and view in a slot, except as {@link #instruct} says.
 */
public interface Strategy {
  /**
   * What it offers or asks for. The market then moves each limit to within the grid's prices, and
   * each bid to below the lowest ask.
   */
  List<Order> bid(Queues queues, SlotView view);

  /** What the battery and the flexible load do, given what was traded. */
  Dispatch dispatch(Queues queues, SlotView view, Trades trades);

  /**
   * On the controlled basis, what the inverter is told, given the forward trades. The view holds a
   * forecast, and {@link #advance} later sees what was measured. By default it is the instruction
   * that comes nearest to {@link #dispatch}.
   */
  default Instruction instruct(Queues queues, SlotView view, Trades trades) {
    return Instruction.fittedTo(view, other -> dispatch(queues, other, trades).batteryWh());
  }

  /**
   * What a plugged-in car takes; by default all that it can, at once. What it takes is then part of
   * the load that the other methods see.
   */
  default ChargingBid charge(SlotView view, ChargingNeed need) {
    return new ChargingBid(need.mostWh(), 0, 0);
  }

  /** The queues for the next slot. */
  default Queues advance(Queues queues, SlotView view, Outcome outcome) {
    return queues;
  }

  /** The strategy as it decided under earlier rules, for the journals that were written then. */
  default Strategy under(RuleSet rules) {
    return this;
  }
}

package org.peerwatt.market.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.dayahead.PlannedSlot;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Duty;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.units.Slot;

/** Tells each inverter what to do, once a controlled slot has cleared on forecasts. */
final class Instructing {
  private Instructing() {}

  /** The slot's ledger rows, in participants' order. No account changes until it is measured. */
  static List<LedgerRow> instruct(Step.Matched matched, Consumer<Result> out) {
    MarketState state = matched.market();
    Slot slot = matched.offered().book().slot();
    Edition edition = state.timeline.at(slot.start());
    Map<String, Trades> forward = Trades.byParticipant(matched.clearing());
    Optional<PlannedSlot> plan = state.plans.at(slot);
    List<LedgerRow> rows = new ArrayList<>(edition.participants.size());
    for (Step.Bidder bidder : matched.offered().bidders()) {
      Participant participant = bidder.participant();
      SlotView view = bidder.view();
      PlannedSlot.Course course = bidder.course();
      Trades trades = forward.getOrDefault(participant.id(), Trades.NONE);
      Instruction instruction = null;
      if (participant.microgrid().battery().usable() && !participant.external()) {
        instruction =
            state.guarded(
                slot,
                participant.id(),
                () ->
                    (course == null
                            ? state.strategy(participant).instruct(bidder.queues(), view, trades)
                            : planned(plan.orElseThrow(), course, view))
                        .within(view),
                Instruction.selfConsumption(view),
                out);
        out.accept(new Result.Instructed(slot, participant.id(), instruction));
      }
      Position idle =
          new Position(
              view.grid(),
              trades,
              Dispatch.battery(0),
              view.storedWh(),
              bidder.expected(),
              course == null ? Duty.NONE : course.duty());
      LedgerRow row =
          new LedgerRow(idle, 0, Metering.SILENT, 0, 0, Trades.NONE, instruction, List.of());
      rows.add(row);
      Position planned = Inverter.follow(slot, participant, row, view.storedWh(), view.usage());
      out.accept(
          new Result.SetPoint(
              slot,
              participant.id(),
              edition.settle(slot, participant, planned, bidder.outturn()).flows(),
              0,
              state.account(participant).queuesFor(participant).levels(),
              course == null ? List.of() : course.generatorsWh()));
    }
    state.cursor.nextToClear = slot.end();
    return rows;
  }

  /** The battery holds the connection at the plan's flow, as far as its reserves go. */
  private static Instruction planned(PlannedSlot plan, PlannedSlot.Course course, SlotView view) {
    Instruction reserves =
        Instruction.fittedTo(view, other -> plan.course(other).orElseThrow().batteryWh());
    Duty duty = course.duty();
    long surplusWh =
        view.usage().surplusWh() + duty.generatorWh() - duty.curtailedWh() - duty.linkLossWh();
    return new Instruction(
        course.batteryWh() - surplusWh, reserves.minChargeWh(), reserves.maxChargeWh());
  }
}

package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.dayahead.PlannedSlot;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Balance;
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
    DefinitionVersion version = state.timeline.at(slot.start());
    Map<String, Trades> forward = Trades.byParticipant(matched.clearing());
    TrialClearing round = state.takeRound();
    List<LedgerRow> rows = new ArrayList<>(version.participants.size());
    for (ParticipantBids bids : round.allBids()) {
      Step.Bidder bidder = bids.bidder();
      Participant participant = bidder.participant();
      Trades trades = forward.getOrDefault(participant.id(), Trades.NONE);
      ParticipantBids.Ration ration = round.rations().get(rows.size());
      Position position = bids.position(state, trades, ration, out);
      Instruction instruction = null;
      if (participant.microgrid().battery().usable() && !participant.external()) {
        SlotView view = bids.acting(state, trades);
        instruction = instruction(state, bidder, view, trades, out);
        if (round.headroomWh() != null) {
          instruction =
              held(
                  instruction,
                  round,
                  position,
                  bidder.outturn(),
                  view,
                  ration.batteryWh() + ration.carWh() != 0);
        }
        out.accept(new Result.Instructed(slot, participant.id(), instruction));
      }
      Cars.plan(state, slot, participant, bids.carsWh(state, trades, ration), out);
      LedgerRow row =
          LedgerRow.cleared(position.moved(0, bidder.view().storedWh()), 0, instruction, List.of());
      rows.add(row);
      Position planned =
          Inverter.follow(slot, participant, row, bidder.view().storedWh(), bidder.view().usage());
      out.accept(
          new Result.SetPoint(
              slot,
              participant.id(),
              version.settle(slot, participant, planned, bidder.outturn()).flows(),
              0,
              state.account(participant).queuesFor(participant).levels(),
              bidder.course() == null ? List.of() : bidder.course().generatorsWh()));
    }
    state.cursor.nextToClear = slot.end();
    return rows;
  }

  private static Instruction instruction(
      MarketState state, Step.Bidder bidder, SlotView view, Trades trades, Consumer<Result> out) {
    Participant participant = bidder.participant();
    PlannedSlot.Course course = bidder.course();
    Supplier<Instruction> asked =
        course == null
            ? () -> state.strategy(participant).instruct(bidder.queues(), view, trades)
            : () -> planned(state.plans.at(view.slot()).orElseThrow(), course, view);
    return state.guarded(
        view.slot(),
        participant.id(),
        () -> asked.get().within(view),
        Instruction.selfConsumption(view),
        out);
  }

  /**
   * Near a limit, a battery does what was planned unless that would take its connection beyond its
   * share. An instruction that already keeps within that share stands.
   */
  private static Instruction held(
      Instruction own,
      TrialClearing round,
      Position planned,
      Outturn forecast,
      SlotView view,
      boolean rationed) {
    Instruction whole = Instruction.selfConsumption(view);
    long flowWh = planned.dispatch().batteryWh();
    long drawnWh = -Balance.of(planned, forecast).surplusWh();
    long headroomWh = requireNonNull(round.headroomWh());
    if (round.exporting()) {
      boolean keeps =
          own.gridWh() >= drawnWh - headroomWh && own.maxChargeWh() == whole.maxChargeWh();
      return keeps && !rationed
          ? own
          : new Instruction(drawnWh - headroomWh, flowWh, whole.maxChargeWh());
    }
    boolean keeps =
        own.gridWh() <= drawnWh + headroomWh && own.minChargeWh() == whole.minChargeWh();
    return keeps && !rationed
        ? own
        : new Instruction(drawnWh + headroomWh, whole.minChargeWh(), flowWh);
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

package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Match;
import org.peerwatt.market.dayahead.PlannedSlot;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.definition.Timing;
import org.peerwatt.market.forecasting.Forecaster;
import org.peerwatt.market.health.Condition;
import org.peerwatt.market.health.MeterHealth;
import org.peerwatt.market.health.MeterWatch;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Position;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.state.SlotTerms;
import org.peerwatt.market.units.Slot;

/** The last step: set-points when a slot clears, and statements when its readings are in. */
public final class Settlement {
  private final MarketState state;
  private final Slot slot;
  private final DefinitionVersion version;
  private final Consumer<Result> out;
  private final List<MeterHealth.Trouble> troubles = new ArrayList<>();
  private long imbalanceWh;

  private Settlement(MarketState state, Slot slot, Consumer<Result> out) {
    this.state = state;
    this.slot = slot;
    this.out = out;
    version = state.timeline.at(slot.start());
  }

  /** Publishes a cleared slot's set-points and, on the metered basis, its statements. */
  public static void dispatch(Step.Matched matched, Consumer<Result> out) {
    MarketState state = matched.market();
    Step.Offered offered = matched.offered();
    Slot slot = offered.book().slot();
    DefinitionVersion version = state.timeline.at(slot.start());
    List<LedgerRow> rows =
        version.controlled()
            ? Instructing.instruct(matched, out)
            : Dispatching.dispatch(matched, out);
    if (version.controlled() || version.reclears()) {
      List<Match> standing = version.controlled() ? List.of() : offered.linkTrades();
      state
          .tables
          .terms()
          .put(
              slot.index(),
              new SlotTerms(
                  offered.book().grid(),
                  offered.spotPerKwh(),
                  offered.spotEstimated(),
                  standing,
                  0,
                  false));
    }
    if (version.timing().basis() == Timing.Basis.METERED) {
      new Settlement(state, slot, out).settle(rows);
    } else {
      state.ledger.write(slot, rows);
    }
  }

  /** Publishes the statements of a slot that cleared on forecasts. */
  public static void settle(Step.Read read, Consumer<Result> out) {
    Settlement settlement = new Settlement(read.market(), read.slot(), out);
    settlement.settle(
        read.market().ledger.read(read.slot(), settlement.version.participants.size()));
  }

  private void settle(List<LedgerRow> cleared) {
    OpenSlot open = state.inbox.open(slot);
    List<LedgerRow> rows = new ArrayList<>(cleared.size());
    for (Participant participant : version.participants) {
      LedgerRow row = Cars.current(slot, state.account(participant), cleared.get(rows.size()));
      rows.add(
          DemandCharges.charge(
              state,
              slot,
              participant,
              null,
              measured(participant, row, open.metering(participant.id()))));
    }
    if (version.controlled() || version.reclears()) {
      rows =
          ClosingClearing.clear(
              state, slot, rows, requireNonNull(state.tables.terms().get(slot.index())), out);
    }
    List<Result.Statement> statements = new ArrayList<>(rows.size());
    for (Participant participant : version.participants) {
      statements.add(Statements.of(version, slot, participant, rows.get(statements.size()), null));
    }
    if (version.controlled()) {
      review(rows, statements);
      state.spotPrices.remove(slot);
    }
    SlotSums sums = new SlotSums();
    Optional<PlannedSlot> plan = state.plans.at(slot);
    for (int place = 0; place < rows.size(); place++) {
      learn(version.participants.get(place), rows.get(place), plan);
      sums.add(statements.get(place));
      out.accept(statements.get(place));
    }
    state.ledger.write(slot, rows);
    state.inbox.remove(slot);
    state.plans.settled(slot);
    state.cursor.nextToSettle = slot.end();
    state.cursor.health = state.cursor.health.after(troubles, imbalanceWh);
    expire();
    out.accept(
        sums.result(slot, state.cursor.connection.limits(version.definition.connection(), slot)));
    state.cursor.connection = state.cursor.connection.after(slot.end());
  }

  /** A cleared row with its readings, and on the controlled basis with what its battery did. */
  private LedgerRow measured(Participant participant, LedgerRow row, Metering metering) {
    Account account = state.account(participant);
    Battery battery = participant.microgrid().battery();
    Position position = row.position();
    Outturn outturn = version.outturn(metering, position.expected());
    long correctedWh = row.correctedWh();
    if (version.controlled()) {
      correctedWh = account.correctedWh();
      // Import and export alone do not show the load that the inverter saw.
      position =
          Inverter.follow(
              slot,
              participant,
              row,
              account.storedWh(),
              outturn.real() ? position.expected() : outturn.usage());
      if (outturn.real()) {
        long shownWh =
            Levels.flowShown(slot, participant, account, metering)
                .orElse(position.dispatch().batteryWh());
        long flowWh = requireNonNullElse(outturn.batteryWh(), shownWh);
        position =
            position.moved(flowWh, battery.after(battery.within(account.storedWh()), flowWh));
      }
    } else if (outturn.batteryWh() != null) {
      // The planned level was fixed before the slots since were measured.
      position = position.at(position.storedWh() + account.correctedWh() - correctedWh);
      correctedWh = account.correctedWh();
    }
    imbalanceWh += outturn.imbalanceWh();
    long surplusWh = Statements.usage(position, outturn).surplusWh() - position.duty().aloneCarWh();
    long aloneWh =
        participant.external()
            ? 0
            : battery.limit(surplusWh, battery.within(account.aloneStoredWh()), slot.length());
    return row.settled(position, correctedWh, metering, aloneWh);
  }

  /** Moves the queues and the batteries' levels on by what was measured. */
  private void review(List<LedgerRow> rows, List<Result.Statement> statements) {
    StrategyFeedback review = new StrategyFeedback(state, slot);
    for (int place = 0; place < rows.size(); place++) {
      Participant participant = version.participants.get(place);
      LedgerRow row = rows.get(place);
      Account account = state.account(participant);
      Flows flows = statements.get(place).bill().flows();
      review.add(
          participant,
          new Projection.StartingState(
              participant.strategyName(), account.queuesFor(participant), account.storedWh()),
          Statements.usage(version, row),
          row.position()
              .trading(row.position().trades().plus(row.closing()))
              .at(participant.microgrid().battery().within(flows.storedWh())),
          flows);
    }
    review.advance(
        (participant, after) -> {
          // A measured level comes in through Account.measured, which also serves late readings.
          long modelledWh = rows.get(version.place(participant.id())).position().storedWh();
          state.put(
              participant,
              state.account(participant).cleared(participant, after.queues(), modelledWh));
        },
        out);
  }

  /** Teaches a participant's account what its meter showed. */
  private void learn(Participant participant, LedgerRow row, Optional<PlannedSlot> plan) {
    Account account = state.account(participant);
    Battery battery = participant.microgrid().battery();
    Usage usage = Statements.usage(version, row);
    Quality quality = version.quality(row.metering());
    Forecaster forecaster =
        quality == Quality.MEASURED
            ? account.forecaster().learn(slot, usage)
            : account.forecaster();
    account =
        account.settled(
            battery.after(battery.within(account.aloneStoredWh()), row.aloneBatteryWh()),
            forecaster);
    if (plan.isPresent() && quality == Quality.MEASURED) {
      account = DayPlans.learn(account, participant, plan.get(), usage);
    }
    MeterWatch watch = account.watch().after(slot, row.metering(), quality, usage);
    if (watch.condition() != Condition.SOUND) {
      troubles.add(new MeterHealth.Trouble(participant.id(), watch.condition(), watch.since()));
    }
    state.put(
        participant,
        Statements.withLevel(
            Cars.after(slot, account).watched(watch), version, slot, participant, row));
  }

  /**
   * Forgets slots past their correction window; two at a time, so a shorter window is caught up. A
   * marked slot stays until it has been cleared again.
   */
  private void expire() {
    Cursor cursor = state.cursor;
    Instant horizon = cursor.nextToSettle.minus(state.timeline.timing().correctionWindow());
    if (cursor.marked != null && cursor.marked.first().isBefore(horizon)) {
      horizon = cursor.marked.first();
    }
    for (int i = 0; i < 2; i++) {
      Slot oldest = state.timeline.slotAt(cursor.oldestKept);
      if (!oldest.end().isAfter(horizon)) {
        DefinitionVersion then = state.timeline.at(oldest.start());
        DemandCharges.expire(state, oldest);
        state.ledger.remove(oldest, then.participants.size());
        if (then.controlled() || then.reclears()) {
          state.tables.terms().delete(oldest.index());
        }
        cursor.oldestKept = oldest.end();
      }
    }
    state.timeline.prune();
  }
}

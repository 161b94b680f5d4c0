package org.peerwatt.market.engine;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Outcome;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.Tables;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.market.units.Slot;

/**
 * One market's tables, with what is worth keeping decoded beside them. All changes are written by
 * the end of each entry, so a new one over the same tables carries on where this one stopped.
 */
public final class MarketState {
  final String id;
  final Tables tables;
  final Cursor cursor;
  final Timeline timeline;
  final Inbox inbox;
  final SpotPrices spotPrices;
  final Ledger ledger;
  final DayPlans plans;
  final MeterHistories meters;

  /** Those of the entry being worked on. */
  RuleSet rules = RuleSet.CURRENT;

  /** When the broker took that entry. */
  Instant receivedAt = Instant.EPOCH;

  /** What lies behind the book of the slot that is clearing. It is gone once that is dispatched. */
  @Nullable TrialClearing round;

  private final Map<String, Account> accounts = new HashMap<>();
  private final Set<String> unsaved = new LinkedHashSet<>();

  public MarketState(String id, Tables tables) {
    this.id = id;
    this.tables = tables;
    cursor = new Cursor(tables.progress().get(id));
    timeline = new Timeline(this);
    inbox = new Inbox(tables.inbox());
    spotPrices = new SpotPrices(tables.spotPrices());
    ledger = new Ledger(tables.ledger());
    plans = new DayPlans(this);
    meters = new MeterHistories(this);
  }

  /** Whether the market has been defined. */
  public boolean exists() {
    return !cursor.revisions.isEmpty();
  }

  Account account(Participant participant) {
    Account account = accounts.get(participant.id());
    if (account == null) {
      account = tables.accounts().get(participant.id());
      account = account == null ? Account.opening(participant) : account;
      accounts.put(participant.id(), account);
    }
    return account;
  }

  /**
   * Takes effect in the table at {@link #saveAccounts}, so that a slot writes each account once.
   */
  void put(Participant participant, Account account) {
    accounts.put(participant.id(), account);
    unsaved.add(participant.id());
  }

  void saveAccounts() {
    unsaved.forEach(
        participant ->
            tables.accounts().put(participant, requireNonNull(accounts.get(participant))));
    unsaved.clear();
  }

  void forget(String participant) {
    accounts.remove(participant);
    unsaved.remove(participant);
    tables.accounts().delete(participant);
    tables.registers().delete(participant);
    meters.forget(participant);
  }

  /** The round of the slot that has just cleared. */
  TrialClearing takeRound() {
    TrialClearing taken = requireNonNull(round);
    round = null;
    return taken;
  }

  /** A participant's strategy under the present entry's rules. */
  Strategy strategy(Participant participant) {
    return participant.strategy().under(rules);
  }

  /** A strategy's queues after a slot. */
  Queues advance(
      Participant participant,
      Queues queues,
      SlotView view,
      Outcome outcome,
      Consumer<Result> out) {
    return guarded(
        view.slot(),
        participant.id(),
        () -> strategy(participant).advance(queues, view, outcome),
        queues,
        out);
  }

  /** Runs a strategy's or mechanism's code so that a defect in it cannot stop the market. */
  <T> T guarded(Slot slot, String where, Supplier<T> decision, T fallback, Consumer<Result> out) {
    try {
      return decision.get();
    } catch (RuntimeException e) {
      cursor.faults++;
      out.accept(new Result.Fault(slot, where, e));
      return fallback;
    }
  }
}

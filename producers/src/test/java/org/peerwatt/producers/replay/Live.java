package org.peerwatt.producers.replay;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.engine.Simulation;
import org.peerwatt.market.journal.Entry;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.state.Progress;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.producers.marketfile.MarketFile;

/** A market in memory that is fed one input at a time, as a live one is. */
public final class Live {
  public final MarketDefinition market;
  public final List<Result> results = new ArrayList<>();
  private final Simulation simulation;
  private Instant now = Played.START;
  private RuleSet rules = RuleSet.CURRENT;

  /** A market in which the grid sells at 0.30 and buys at 0.05. */
  public Live(String keys) {
    this(market(keys));
  }

  public Live(MarketDefinition market) {
    this.market = market;
    simulation = new Simulation(market.id(), Simulation.strict(results::add));
    send(new Input.Define(market.with("clock", "feed"), "", false, Played.START, null));
  }

  public static MarketDefinition market(String keys) {
    return MarketFile.parse(
        "test",
        "{market: m, timezone: UTC, currency: EUR, tariff: {import: 0.30, export: 0.05}, mechanism: uniform-price, "
            + keys
            + "}");
  }

  /** Takes further inputs as a release journalled them. */
  public Live under(RuleSet earlier) {
    rules = earlier;
    return this;
  }

  public Instant at(long slot) {
    return Played.START.plus(market.timing().slot().multipliedBy(slot));
  }

  public void send(Input input) {
    simulation.apply(new Entry(market.id(), now, List.of(input), rules));
  }

  public void read(String participant, int slot, long loadWh, long generationWh) {
    send(Input.Reading.of(participant, at(slot), new Usage(loadWh, generationWh, null)));
  }

  public void read(String participant, int slot, Usage usage, Measured measured, Long storedWh) {
    send(new Input.Reading(participant, at(slot), null, usage, storedWh, 0, measured, false));
  }

  /** Sends the gate that settles a slot. */
  public void close(int slot) {
    send(new Input.Gate(market.timing().readingGate(market.timing().slotAt(at(slot)))));
  }

  /** Lets the wall clock run on, and ticks. */
  public void waitFor(Duration time) {
    now = now.plus(time);
    send(new Input.Tick(now));
  }

  public Played played() {
    return new Played(results);
  }

  public Progress progress() {
    List<Result.Status> statuses = played().all(Result.Status.class);
    return statuses.get(statuses.size() - 1).progress();
  }
}

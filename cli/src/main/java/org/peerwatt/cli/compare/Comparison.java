package org.peerwatt.cli.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.terminal.ProgressBar;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.definition.Timing.Basis;
import org.peerwatt.market.economics.StorageEconomics;
import org.peerwatt.market.reach.Reach;
import org.peerwatt.market.readings.Outturn;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.Money;
import org.peerwatt.producers.replay.Script;

/** Simulates designs side by side, on the rules that the Kafka topology runs. */
public final class Comparison {
  private static final double YEAR_HOURS = 365.25 * 24;

  private final Script script;
  private final List<Sweep> sweeps;
  private final @Nullable StorageEconomics economics;
  private final List<DesignResult> results = new ArrayList<>();
  private final Map<String, Long> bounds = new LinkedHashMap<>();
  private final Set<String> measured = new HashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();

  private record Entry(Design design, Basis basis) {}

  /**
   * A design's run, and those that it is held against.
   *
   * @param bare the same without batteries; null unless their worth is asked for
   */
  private record DesignRuns(
      Design design,
      MarketDefinition market,
      CompletableFuture<RunTotals> own,
      CompletableFuture<RunTotals> alone,
      @Nullable CompletableFuture<RunTotals> bare) {}

  /** All that runs at one setting. */
  private record SettingRuns(
      MarketDefinition market, CompletableFuture<Baseline> baseline, List<DesignRuns> designRuns) {}

  /** A comparison that has yet to be run. */
  public Comparison(Script script, List<Sweep> sweeps, @Nullable StorageEconomics economics) {
    this.script = script;
    this.sweeps = sweeps;
    this.economics = economics;
  }

  /** Runs the designs on the market's own basis. */
  public void run(List<Design> designs, ProgressBar progress) {
    run(designs, List.of(), progress);
  }

  /**
   * Runs each design, and its strategy without trading, at every setting of the sweeps.
   *
   * @param designs if empty, the market's own at each setting
   * @param bases if empty, the market's own too
   */
  public void run(List<Design> designs, List<Basis> bases, ProgressBar progress) {
    if (!bases.isEmpty() && sweeps.stream().anyMatch(sweep -> sweep.key().equals("basis"))) {
      throw new BadInputException("--basis: a sweep sets the basis too. Leave one of them out.");
    }
    Map<String, MarketDefinition> markets = Sweep.apply(sweeps, script.market());
    findMeasuredBatteries();
    try (Runs runs = new Runs(script)) {
      Map<String, SettingRuns> bySetting = new LinkedHashMap<>();
      markets.forEach(
          (setting, market) -> bySetting.put(setting, enter(market, designs, bases, runs)));
      runs.await(progress);
      bySetting.forEach(this::rank);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  Script script() {
    return script;
  }

  List<DesignResult> results() {
    return results;
  }

  /** The perfect-foresight cost at each setting that has one. */
  Map<String, Long> bounds() {
    return bounds;
  }

  /** What was left out and why, in whole sentences. */
  Set<String> notes() {
    return notes;
  }

  /** The swept keys, or nothing. */
  String swept() {
    return sweeps.stream().map(Sweep::key).collect(Collectors.joining(" / "));
  }

  private void findMeasuredBatteries() {
    for (var slots = script.readings().slots(); slots.hasNext(); ) {
      slots.next().metered().values().stream()
          .flatMap(List::stream)
          .filter(reading -> Outturn.of(reading.values(), reading.storedWh() != null).real())
          .forEach(reading -> measured.add(reading.participant()));
    }
    if (!measured.isEmpty()) {
      notes.add(
          ("The readings of %d of the members hold what their batteries did, and no strategy changes that."
                  + " Perfect foresight and the batteries' payback are therefore left out."
                  + " To try strategies on them, give their load and generation alone.")
              .formatted(measured.size()));
    }
  }

  private SettingRuns enter(
      MarketDefinition market, List<Design> designs, List<Basis> bases, Runs runs) {
    // Only on the metered basis does a simulated inverter with no instruction follow the real load.
    Entry inverters = new Entry(Design.INVERTERS, Basis.METERED);
    CompletableFuture<Baseline> baseline = runs.startBaseline(defined(inverters, market));
    Set<Entry> entries = new LinkedHashSet<>(sweeps.isEmpty() ? List.of(inverters) : List.of());
    for (Basis basis : bases.isEmpty() ? List.of(market.timing().basis()) : bases) {
      for (Design design : designs.isEmpty() ? List.of(Design.of(market)) : designs) {
        if (sweeps.isEmpty() && !design.alone().equals(Design.INVERTERS)) {
          entries.add(new Entry(design.alone(), basis));
        }
        entries.add(new Entry(design, basis));
      }
    }
    List<DesignRuns> designRuns = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.basis == Basis.FORECAST && !script.sessions().isEmpty()) {
        throw new BadInputException(
            "--charging: cars need the controlled or the metered basis. Leave 'forecast' out.");
      }
      MarketDefinition own = defined(entry, market);
      designRuns.add(
          new DesignRuns(
              entry.design,
              own,
              runs.start(own),
              runs.start(defined(new Entry(entry.design.alone(), entry.basis), market)),
              economics == null || !measured.isEmpty()
                  ? null
                  : runs.start(Documents.withoutBatteries(own))));
    }
    return new SettingRuns(market, baseline, designRuns);
  }

  private static MarketDefinition defined(Entry entry, MarketDefinition market) {
    return entry.design.in(Documents.onBasis(market, entry.basis));
  }

  private void rank(String setting, SettingRuns runs) {
    Baseline baseline = runs.baseline().join();
    List<DesignResult> ranked =
        runs.designRuns().stream()
            .map(run -> result(setting, run, baseline))
            .sorted(Comparator.comparingLong(result -> result.totals().cost()))
            .toList();
    results.addAll(ranked);
    if (runs.market().dayAhead() != null) {
      notes.add(
          "Every row follows the day-ahead plan, so 'strategy' includes what the plan and its generators save."
              + " Perfect foresight knows nothing of generators, and is left out.");
    } else if (!script.sessions().isEmpty()
        || !runs.market().connection().equals(Limits.NONE)
        || hasDemandCharge(runs.market())) {
      notes.add(
          "Perfect foresight is left out, because it knows nothing of cars, a connection's limit or a demand charge.");
    } else if (measured.isEmpty()) {
      // Each amount of a bill is rounded to a millionth, and the bound is not.
      long rounding = script.readings().size() * runs.market().participants().size();
      long least = baseline.bound() - Math.max(rounding, Money.UNIT / 200);
      if (ranked.stream().allMatch(row -> row.totals().shifted() || row.totals().cost() >= least)) {
        bounds.put(setting, baseline.bound());
      } else {
        notes.add(
            "Perfect foresight is left out where a pair costs less, since it is no bound there. That can come of"
                + " estimated readings, of line losses at negative prices, or of trades between unlike tariffs.");
      }
    }
  }

  private static boolean hasDemandCharge(MarketDefinition market) {
    return market.participants().values().stream()
        .anyMatch(member -> member.microgrid().tariff().demandCharge().perKw() > 0);
  }

  private DesignResult result(String setting, DesignRuns run, Baseline inverters) {
    MarketDefinition market = run.market();
    RunTotals totals = run.own().join();
    ToLongFunction<String> saving =
        id -> inverters.costs().getOrDefault(id, 0L) - totals.costs().getOrDefault(id, 0L);
    String worstOff =
        Collections.min(market.participants().keySet(), Comparator.comparingLong(saving));
    double capacityKwh =
        market.participants().values().stream()
                .mapToLong(member -> member.microgrid().battery().capacityWh())
                .sum()
            / 1000.0;
    StorageEconomics.Outlook outlook = null;
    if (economics != null && run.bare() != null && capacityKwh > 0) {
      long added = run.bare().join().cost() - totals.cost();
      double hours = script.readings().first().hours() * (double) script.readings().size();
      outlook = economics.of(capacityKwh, Money.decimal(added).doubleValue() * YEAR_HOURS / hours);
    }
    return new DesignResult(
        setting,
        run.design(),
        market.timing().basis(),
        Reach.of(market, measured, totals.shifted()),
        totals,
        inverters.cost() - totals.cost(),
        inverters.cost() - run.alone().join().cost(),
        worstOff,
        saving.applyAsLong(worstOff),
        outlook);
  }
}

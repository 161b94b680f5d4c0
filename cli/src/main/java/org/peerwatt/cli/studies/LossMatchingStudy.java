package org.peerwatt.cli.studies;

import static org.peerwatt.cli.studies.LossMatchingSetup.DAYS;
import static org.peerwatt.cli.studies.LossMatchingSetup.DAYTIME_SHARE;
import static org.peerwatt.cli.studies.LossMatchingSetup.MEMBERS;
import static org.peerwatt.cli.studies.LossMatchingSetup.SUNSHINE;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.units.Money;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.producers.scenarios.Scenario;

/** Zhu, Ouahada and Abu-Mahfouz 2022, section V. */
final class LossMatchingStudy {
  /** The layout of the paper's Table 1 and of its comparison with nearest-first. */
  private static final int MAIN_LAYOUT = 2;

  private static final int SLOTS_DRAWN = 3 * 48;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMM HH:mm", Locale.ENGLISH);

  private final Observations out;
  private final Script script;
  private final Run alone;
  private final Run trading;

  private LossMatchingStudy(Observations out) {
    this.out = out;
    script = placed(LossMatchingSetup.scenario(out.seed, SUNSHINE, DAYTIME_SHARE));
    alone = alone(script);
    trading = Run.of(script, this::drawPrices);
  }

  static void run(Observations out) {
    LossMatchingStudy study = new LossMatchingStudy(out);
    study.tables();
    study.otherFit();
    if (out.first) {
      study.drawSlots();
      study.weights();
      study.openInputs();
    }
  }

  private void tables() {
    Run unscheduled = alone(Setups.withEach(script, id -> Setups.yaml("battery: none")));
    Run nearest = Run.of(script.on(script.market().with("mechanism", "nearest-first")));
    for (String id : MEMBERS) {
      out.row("table-1-costs", name(id))
          .put("No scheduling", unscheduled.member(id).cost() / DAYS)
          .put("No trading", alone.member(id).cost() / DAYS)
          .put("Matching", trading.member(id).cost() / DAYS)
          .put("Nearest first", nearest.member(id).cost() / DAYS);
      out.row("table-1-trades", name(id))
          .put("Matching", trading.member(id).tradeCost() / DAYS)
          .put("Nearest first", nearest.member(id).tradeCost() / DAYS);
      out.row("table-1-curtailment", name(id))
          .put("No trading", alone.member(id).curtailedPercent())
          .put("Matching", trading.member(id).curtailedPercent())
          .put("Nearest first", nearest.member(id).curtailedPercent());
      out.row("figure-7", name(id))
          .put("Matching", dailyMwh(trading.member(id).flows().soldWh()))
          .put("Nearest first", dailyMwh(nearest.member(id).flows().soldWh()));
    }
    for (int layout = 1; layout <= 3; layout++) {
      Run run =
          layout == MAIN_LAYOUT
              ? trading
              : Run.of(LossMatchingSetup.placed(script, out.seed, layout));
      system("Layout " + layout, run);
      for (String id : MEMBERS) {
        out.row("figure-6", name(id))
            .put("Layout " + layout, dailyMwh(run.member(id).flows().soldWh()));
      }
    }
    system("Layout 2, nearest first", nearest);
    system("No trading", alone);
    out.figure("cost-saved-percent", trading.savedPercent(alone));
    out.figure("nearest-first-saved-percent", nearest.savedPercent(alone));
    out.figure("daily-cost-unscheduled", unscheduled.all().cost() / DAYS);
    out.figure("daily-cost-alone", alone.all().cost() / DAYS);
    out.figure("curtailed-alone-percent", alone.all().curtailedPercent());
    out.figure("curtailed-percent", trading.all().curtailedPercent());
    out.figure("daily-traded-mwh", dailyMwh(trading.all().flows().soldWh()));
    out.figure("lost-percent", lostPercent(trading));
    out.figure("nearest-first-lost-percent", lostPercent(nearest));
    out.figure("bound-breaches", CostBound.check(script, alone, out));
  }

  /** The inputs that meet the paper's two costs without trading, if its curtailment is let go. */
  private void otherFit() {
    Script cloudy = placed(LossMatchingSetup.scenario(out.seed, 0.7, 0.3));
    Run without = alone(cloudy);
    out.figure("cloudy-daily-cost-alone", without.all().cost() / DAYS);
    out.figure("cloudy-curtailed-alone-percent", without.all().curtailedPercent());
    out.figure("cloudy-cost-saved-percent", Run.of(cloudy).savedPercent(without));
  }

  private void system(String label, Run run) {
    out.row("table-2", label)
        .put("Traded a day, MWh", dailyMwh(run.all().flows().soldWh()))
        .put("Lost, %", lostPercent(run))
        .put("Daily cost, R", run.all().cost() / DAYS)
        .put("Curtailed, %", run.all().curtailedPercent());
  }

  private void weights() {
    for (double share : List.of(0.1, 0.4, 0.7, 1.0)) {
      Script weighted = Setups.with(script, "defaults: {strategy: {v_share: %s}}", share);
      out.row("weight", share)
          .put("No trading", (share == 1 ? alone : alone(weighted)).all().cost() / DAYS)
          .put("Matching", (share == 1 ? trading : Run.of(weighted)).all().cost() / DAYS);
    }
  }

  private void openInputs() {
    variant("As above", alone, trading);
    variant("Sunshine 0.85", placed(LossMatchingSetup.scenario(out.seed, 0.85, DAYTIME_SHARE)));
    variant("Sunshine 0.7", placed(LossMatchingSetup.scenario(out.seed, 0.7, DAYTIME_SHARE)));
    variant("No load in business hours", placed(LossMatchingSetup.scenario(out.seed, SUNSHINE, 0)));
    variant(
        "From May, in winter",
        placed(
            LossMatchingSetup.scenario(out.seed, SUNSHINE, DAYTIME_SHARE)
                .with("start", "2022-05-01")));
    variant(
        "Peak price from 17:00 to 22:00",
        Setups.with(
            script,
            "tariff: {import: [{price: 1.1586}, {price: 1.5072, from: '06:00', to: '22:00'}, {price: 2.0019, from: '17:00', to: '22:00'}]}"));
    variant(
        "Wear counted in kWh", Setups.with(script, "defaults: {strategy: {wear_per_kwh2: 0.01}}"));
    variant(
        "Our default matching",
        alone,
        Run.of(Setups.with(script, "mechanism: {rules: cheapest-first}")));
    variant(
        "Plain inverters, our default matching",
        Setups.withEach(
            script.on(script.market().with("mechanism", "loss-matching")),
            id -> Setups.yaml("strategy: self-consumption")));
  }

  private void variant(String label, Script varied) {
    variant(label, alone(varied), Run.of(varied));
  }

  private void variant(String label, Run without, Run with) {
    out.row("open-inputs", label)
        .put("Daily cost alone, R", without.all().cost() / DAYS)
        .put("Curtailed alone, %", without.all().curtailedPercent())
        .put("Daily cost trading, R", with.all().cost() / DAYS)
        .put("Saved, %", with.savedPercent(without));
  }

  private void drawPrices(Result result) {
    if (result instanceof Result.Cleared cleared && drawn(cleared.book().slot())) {
      LongSummaryStatistics prices =
          cleared.clearing().matches().stream()
              .mapToLong(match -> Money.pricePerKwh(match.sellerGets(), match.sentWh()))
              .summaryStatistics();
      boolean none = prices.getCount() == 0;
      out.row("figure-4", TIME.format(cleared.book().slot().local()))
          .put("Grid", Run.units(cleared.book().grid().importPerKwh()))
          .put("Highest", none ? Double.NaN : Run.units(prices.getMax()))
          .put("Mean", none ? Double.NaN : prices.getAverage() / Money.UNIT)
          .put("Lowest", none ? Double.NaN : Run.units(prices.getMin()));
    } else if (result instanceof Result.Statement statement
        && drawn(statement.slot())
        && List.of("mg-1", "mg-3", "mg-4").contains(statement.participant())) {
      Flows flows = statement.bill().flows();
      out.row("figure-3", TIME.format(statement.slot().local()))
          .put(name(statement.participant()), (flows.loadWh() - flows.generationWh()) / 1e6);
    }
  }

  private void drawSlots() {
    for (int t = 0; t < SLOTS_DRAWN; t++) {
      Flows with = trading.slots.get(t).flows();
      Flows without = alone.slots.get(t).flows();
      String time = TIME.format(trading.slots.get(t).slot().local());
      out.row("figure-5-stored", time)
          .put("No trading", without.storedWh() / 1e6)
          .put("Matching", with.storedWh() / 1e6);
      out.row("figure-5-grid", time)
          .put("Imported, no trading", without.importWh() / 1e6)
          .put("Imported, matching", with.importWh() / 1e6)
          .put("Traded", with.soldWh() / 1e6);
    }
  }

  private boolean drawn(Slot slot) {
    return out.first && slot.index() - script.readings().first().index() < SLOTS_DRAWN;
  }

  private Script placed(Scenario scenario) {
    return LossMatchingSetup.placed(Setups.script(scenario), out.seed, MAIN_LAYOUT);
  }

  private static Run alone(Script script) {
    return Run.of(Setups.with(script, "mechanism: none"));
  }

  private static double lostPercent(Run run) {
    Flows flows = run.all().flows();
    return 100.0 * (flows.soldWh() - flows.boughtWh()) / flows.soldWh();
  }

  private static double dailyMwh(long wh) {
    return wh / 1e6 / DAYS;
  }

  static String name(String id) {
    return id.replace("mg-", "MG");
  }
}

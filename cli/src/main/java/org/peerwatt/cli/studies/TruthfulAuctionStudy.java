package org.peerwatt.cli.studies;

import static org.peerwatt.cli.studies.TruthfulAuctionSetup.scenario;

import java.util.List;
import java.util.Map;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.units.Energy;
import org.peerwatt.producers.replay.Script;

/** Qiao and others, section V and Theorem 1. */
final class TruthfulAuctionStudy {
  /** The largest battery that a market may have, which 120 hours of wind never fill. */
  private static final int UNLIMITED_KWH = (int) (Energy.MAX_WH / 1000);

  private final Observations out;
  private final Script script;

  private TruthfulAuctionStudy(Observations out) {
    this.out = out;
    script = TruthfulAuctionSetup.script(scenario(out.seed, 1));
  }

  static void run(Observations out) {
    TruthfulAuctionStudy study = new TruthfulAuctionStudy(out);
    study.headlines();
    study.storage();
    study.openInputs();
  }

  /** One set-up without the auction, and with it. */
  private record Pair(Run alone, Run trading) {
    static Pair of(Script script) {
      return new Pair(Run.of(Setups.with(script, "mechanism: none")), Run.of(script));
    }

    double savedPercent() {
      return trading.savedPercent(alone);
    }

    double importsSavedPercent() {
      return -Observations.changePercent(
          (double) alone.all().flows().importWh(), (double) trading.all().flows().importWh());
    }

    void note(Observations.Row row) {
      row.put("Cost alone, $", alone.all().cost())
          .put("Cost saved, %", savedPercent())
          .put("Imports saved, %", importsSavedPercent())
          .put("Traded, MWh", trading.all().flows().soldWh() / 1e6);
    }
  }

  private void headlines() {
    QueueBounds without = new QueueBounds(script);
    QueueBounds with = new QueueBounds(script);
    Pair pair =
        new Pair(Run.of(Setups.with(script, "mechanism: none"), without), Run.of(script, with));
    out.figure("cost-saved-percent", pair.savedPercent());
    out.figure("imports-saved-percent", pair.importsSavedPercent());
    out.figure("bound-breaches", without.breaches + with.breaches);
    without.reached.forEach(
        (bound, share) -> out.row("theorem-1", bound).put("No auction", 100 * share));
    with.reached.forEach((bound, share) -> out.row("theorem-1", bound).put("Auction", 100 * share));
    pair.note(out.row("open-inputs", "As above"));
    int last = pair.alone.slots.size() - 1;
    out.row("open-inputs", "Leaving out the last hour, which serves all that waits")
        .put("Cost alone, $", costBefore(pair.alone, last))
        .put(
            "Cost saved, %",
            -Observations.changePercent(
                costBefore(pair.alone, last), costBefore(pair.trading, last)));
    for (int t = 0; out.first && t <= last; t++) {
      Result.Settled alone = pair.alone.slots.get(t);
      Result.Settled trading = pair.trading.slots.get(t);
      out.row("figure-3-wind", t + 1).put("Generated", alone.flows().generationWh() / 1e3);
      out.row("figure-3-price", t + 1)
          .put("Price", 100 * Run.units(script.spotPerKwh(alone.slot())));
      out.row("figure-4", t + 1)
          .put("No auction", Run.units(alone.membersPay()))
          .put("Auction", Run.units(trading.membersPay()));
      out.row("figure-5", t + 1)
          .put("No auction", alone.flows().importWh() / 1e3)
          .put("Auction", trading.flows().importWh() / 1e3);
    }
  }

  private static double costBefore(Run run, int slots) {
    return Run.units(run.slots.stream().limit(slots).mapToLong(Result.Settled::membersPay).sum());
  }

  private void storage() {
    for (int kwh : List.of(1000, 2000, 3000, 6000, 12_000, UNLIMITED_KWH)) {
      String label = kwh == UNLIMITED_KWH ? "Unlimited" : kwh / 1000 + " MWh";
      Script sized = Setups.with(script, "defaults: {battery: {capacity_kwh: %s}}", kwh);
      Pair held = Pair.of(sized);
      held.note(out.row("storage", label));
      Pair.of(TruthfulAuctionSetup.weighted(sized, kwh)).note(out.row("storage-and-v", label));
      if (out.first && (kwh == 3000 || kwh == UNLIMITED_KWH)) {
        long tradedWh = 0;
        for (int t = 0; t < held.trading.slots.size(); t++) {
          tradedWh += held.trading.slots.get(t).flows().soldWh();
          out.row("figure-6", t + 1).put(label, tradedWh / 1e6);
        }
      }
    }
  }

  private void openInputs() {
    Pair shared = Pair.of(TruthfulAuctionSetup.script(scenario(out.seed, 0)));
    out.figure("cost-saved-shared-wind-percent", shared.savedPercent());
    shared.note(out.row("open-inputs", "One wind for all"));
    for (int percent : List.of(25, 50)) {
      variant(
          percent + "% of each wind its own",
          TruthfulAuctionSetup.script(scenario(out.seed, percent / 100.0)));
    }
    for (double swing : List.of(0.3, 1.0)) {
      variant(
          "Prices swing by " + Observations.label(swing),
          TruthfulAuctionSetup.script(
              scenario(out.seed, 1).with("spot_prices", Map.of("base", 0.035, "swing", swing))));
    }
    variant("No lowest bid", Setups.with(script, "defaults: {strategy: {min_bid: 0}}"));
    variant(
        "Backlog served at twice its greatest arrival",
        Setups.withEach(
            script,
            id ->
                Setups.yaml(
                    "strategy: {max_rate_kw: %s}", 2 * TruthfulAuctionSetup.Size.of(id).mostLoad)));
    variant(
        "A uniform price in place of trade reduction",
        Setups.with(script, "mechanism: uniform-price"));
  }

  private void variant(String label, Script varied) {
    Pair.of(varied).note(out.row("open-inputs", label));
  }
}

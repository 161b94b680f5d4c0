package org.peerwatt.cli.studies;

import static org.peerwatt.cli.studies.IterativeAuctionSetup.storing;
import static org.peerwatt.cli.studies.Observations.changePercent;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.peerwatt.cli.studies.IterativeAuctionSetup.Week;
import org.peerwatt.market.economics.StorageEconomics;
import org.peerwatt.market.iterative.PrintedIteration;
import org.peerwatt.market.results.Result;
import org.peerwatt.producers.replay.Script;

/** Zhang, Wang and Yang 2020, section 3. */
final class IterativeAuctionStudy {
  private static final String HOMES = "residential";
  private static final int SELLERS = 20;
  private static final int STORAGE_KWH = 500;
  private static final double EXPORT_CENTS = 21.8;
  private static final double IMPORT_CENTS = 33.2;
  private static final double YEAR_SUNSHINE = 0.6;
  private static final int WEEK_HOURS = 168;
  private static final int NOON = 12;

  private final Observations out;

  private IterativeAuctionStudy(Observations out) {
    this.out = out;
  }

  static void run(Observations out) {
    IterativeAuctionStudy study = new IterativeAuctionStudy(out);
    IterativeAuctionSetup sunny = study.week(Week.SUNNY);
    study.week(Week.DULL);
    study.year(sunny);
    if (out.first) {
      Script week = sunny.script(7);
      study.sweeps(week);
      study.openInputs(sunny, week);
    }
  }

  /** A run with its slots' clearings. */
  private record Traded(Run run, List<Result.Cleared> clearings) {
    static Traded of(Script script) {
      List<Result.Cleared> clearings = new ArrayList<>();
      Run run =
          Run.of(
              script,
              result -> {
                if (result instanceof Result.Cleared cleared) {
                  clearings.add(cleared);
                }
              });
      return new Traded(run, clearings);
    }

    /** With nothing on offer, (9) gives the import price. */
    double cents(int hour) {
      Long price = clearings.get(hour).clearing().sellPrice();
      return price == null ? IMPORT_CENTS : 100 * Run.units(price);
    }
  }

  private IterativeAuctionSetup week(Week week) {
    IterativeAuctionSetup setup =
        IterativeAuctionSetup.fitted(out.seed, week, week.sunshine, HOMES);
    Script script = setup.script(7);
    Traded without = Traded.of(storing(script, 0));
    Traded with = Traded.of(script);
    String prefix = week == Week.SUNNY ? "" : "dull-";
    compare(
        week.label + ": buyers pay",
        prefix + "buyers-pay-percent",
        buyersPay(without.run),
        buyersPay(with.run));
    compare(
        week.label + ": sellers earn",
        prefix + "sellers-earn-percent",
        sellersEarn(without.run),
        sellersEarn(with.run));
    compare(
        week.label + ": welfare",
        prefix + "welfare-percent",
        welfare(without.run),
        welfare(with.run));
    List<PrintedIteration> printed =
        with.clearings.stream()
            .filter(cleared -> cleared.clearing().volumeWh() > 0)
            .map(IterativeAuctionStudy::printed)
            .toList();
    out.row("weeks", week.label)
        .put("A buyer's daily load, kWh", setup.loadKwh())
        .put("A seller's panels, kW", setup.solarKw())
        .put("Stored at the end, kWh", with.run.slots.get(WEEK_HOURS - 1).flows().storedWh() / 1e3)
        .put("Hours with trades", printed.size())
        .put(
            "Hours that Algorithm 1 does not settle",
            (double) printed.stream().filter(one -> !one.settled()).count());
    if (out.first) {
      draw(week, without, with);
    }
    return setup;
  }

  private void compare(String row, String figure, double without, double with) {
    out.figure(figure, changePercent(without, with));
    out.row("table-1", row)
        .put("No storage, $", without)
        .put("Storage, $", with)
        .put("Change, %", changePercent(without, with));
  }

  private void draw(Week week, Traded without, Traded with) {
    String name = week.label.toLowerCase(Locale.ROOT);
    for (int t = 0; t < WEEK_HOURS; t++) {
      Result.Settled bare = without.run.slots.get(t);
      out.row("figure-4", t).put("Generation, " + name, bare.flows().generationWh() / 1e3);
      if (week == Week.SUNNY) {
        out.row("figure-4", t).put("Load", bare.flows().loadWh() / 1e3);
      }
      out.row("figure-6-" + name, t)
          .put("No storage", without.cents(t))
          .put("Storage", with.cents(t));
      out.row("figure-7-" + name, t)
          .put("No storage", -Run.units(bare.membersPay()))
          .put("Storage", -Run.units(with.run.slots.get(t).membersPay()));
    }
    if (week == Week.SUNNY) {
      // The first hour from noon on in which the batteries have any say in the price.
      int hour = NOON;
      while (hour < WEEK_HOURS - 1 && printed(with.clearings.get(hour)).prices().size() <= 2) {
        hour++;
      }
      List<Double> prices = printed(with.clearings.get(hour)).prices();
      for (int round = 0; round < prices.size(); round++) {
        out.row("figure-5", round)
            .put("Algorithm 1", prices.get(round) / 1e4)
            .put("Our price", with.cents(hour));
      }
    }
  }

  private static PrintedIteration printed(Result.Cleared cleared) {
    return PrintedIteration.of(cleared.book(), 1e-4, 40);
  }

  private void sweeps(Script week) {
    for (int kwh : List.of(0, 250, 500, 750, 1000, 1500, 2000, 3000, 5000)) {
      out.row("figure-8", kwh).put("Welfare", welfare(Run.of(storing(week, kwh))));
    }
    for (double discharge : List.of(27.5, 29.0, 31.0, IMPORT_CENTS)) {
      for (double charge : List.of(EXPORT_CENTS, 24.0, 26.0, 27.5)) {
        Script script =
            Setups.with(
                week,
                "defaults: {strategy: {charge_below: %.9f, discharge_above: %.9f}}",
                position(charge),
                position(discharge));
        out.row("figure-9", discharge)
            .put("Charging below " + Observations.label(charge), welfare(Run.of(script)));
      }
    }
  }

  private static double position(double cents) {
    return (cents - EXPORT_CENTS) / (IMPORT_CENTS - EXPORT_CENTS);
  }

  private void year(IterativeAuctionSetup sunny) {
    Script year = sunny.under(YEAR_SUNSHINE).script(366);
    Run without = Run.of(storing(year, 0));
    Run with = Run.of(year);
    double saving = welfare(with) - welfare(without);
    StorageEconomics.Outlook outlook = economics(40).of(SELLERS * STORAGE_KWH, saving);
    out.figure("payback-years", payback(outlook));
    out.figure("best-life-years", outlook.bestLifeYears());
    for (int t = 0; t + WEEK_HOURS <= with.slots.size(); t += WEEK_HOURS) {
      double gain = 0;
      for (int hour = t; hour < t + WEEK_HOURS; hour++) {
        gain += Run.units(without.slots.get(hour).membersPay() - with.slots.get(hour).membersPay());
      }
      out.row("figure-10", Integer.toString(t / WEEK_HOURS + 1)).put("Gain", gain);
    }
    for (int age = 0; age <= 25; age++) {
      double cost = -economics(40).gain(SELLERS * STORAGE_KWH, 0, age);
      double gain = economics(40).gain(SELLERS * STORAGE_KWH, saving, age);
      out.row("figure-11", age).put("Saved", gain + cost).put("Cost", cost).put("Difference", gain);
    }
    if (out.first) {
      payback("500 kWh at $40 a kWh", STORAGE_KWH, 40, saving);
      payback("500 kWh at $200 a kWh", STORAGE_KWH, 200, saving);
      payback(
          "100 kWh at $200 a kWh",
          100,
          200,
          welfare(Run.of(storing(year, 100))) - welfare(without));
      Script duller = sunny.under(0.4).script(366);
      payback(
          "500 kWh at $40 a kWh, sunshine 0.4",
          STORAGE_KWH,
          40,
          welfare(Run.of(duller)) - welfare(Run.of(storing(duller, 0))));
    }
  }

  private void payback(String label, int kwh, double pricePerKwh, double saving) {
    StorageEconomics.Outlook outlook = economics(pricePerKwh).of(SELLERS * kwh, saving);
    out.row("payback", label)
        .put("Saved in the first year, $", saving)
        .put("Payback year", payback(outlook))
        .put("Best life, years", outlook.bestLifeYears())
        .put("Gain over that life, $", outlook.gain());
  }

  private static double payback(StorageEconomics.Outlook outlook) {
    Integer year = outlook.paybackYear();
    return year == null ? Double.NaN : year;
  }

  private static StorageEconomics economics(double pricePerKwh) {
    return new StorageEconomics(pricePerKwh, 0.05, 0.005, 0.05);
  }

  private void openInputs(IterativeAuctionSetup sunny, Script week) {
    variant("As above", week);
    variant(
        "Sunshine 0.6, fitted anew",
        IterativeAuctionSetup.fitted(out.seed, Week.SUNNY, 0.6, HOMES).script(7));
    variant(
        "Load in business hours, fitted anew",
        IterativeAuctionSetup.fitted(out.seed, Week.SUNNY, sunny.sunshine(), "commercial")
            .script(7));
    variant(
        "Table 1 read in cents, so a hundredth of the energy",
        new IterativeAuctionSetup(
                out.seed, sunny.sunshine(), HOMES, sunny.loadKwh() / 100, sunny.solarKw() / 100)
            .script(7));
  }

  private void variant(String label, Script script) {
    Run without = Run.of(storing(script, 0));
    Run with = Run.of(script);
    out.row("open-inputs", label)
        .put("Buyers pay, %", changePercent(buyersPay(without), buyersPay(with)))
        .put("Sellers earn, %", changePercent(sellersEarn(without), sellersEarn(with)))
        .put("Welfare, %", changePercent(welfare(without), welfare(with)));
  }

  private static double buyersPay(Run run) {
    return run.group("buyer-").cost();
  }

  private static double sellersEarn(Run run) {
    return -run.group("seller-").cost();
  }

  private static double welfare(Run run) {
    return -run.all().cost();
  }
}

package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.compare.Comparison;
import org.peerwatt.cli.compare.Design;
import org.peerwatt.cli.compare.Ranking;
import org.peerwatt.cli.compare.Sweep;
import org.peerwatt.cli.export.Folders;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.cli.terminal.ProgressBar;
import org.peerwatt.market.definition.Timing.Basis;
import org.peerwatt.market.economics.StorageEconomics;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Spelling;
import org.peerwatt.producers.replay.Script;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code peerwatt compare}. */
@AutoService(Subcommand.class)
@Command(
    name = "compare",
    description = "Rank strategies and mechanisms on the same data, or sweep a setting.")
public final class CompareCommand implements Subcommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for compare.csv and compare.html.")
  private @Nullable Path out;

  @Option(
      names = "--pair",
      paramLabel = "STRATEGY+MECHANISM",
      description =
          "A pair to run. May be repeated (default: every sensible one, or in a sweep the market's own).")
  private List<String> pairs = new ArrayList<>();

  @Option(
      names = "--basis",
      paramLabel = "BASIS",
      split = ",",
      description =
          "metered, forecast or controlled; several may be given (default: the market's own). Real batteries can reach what controlled gives.")
  private List<String> bases = new ArrayList<>();

  @Option(
      names = "--sweep",
      paramLabel = "KEY=VALUES",
      description =
          "Values for a key of the market file, as in defaults.battery.capacity_kwh=5,10 or router.channels=1:8:1. May be repeated.")
  private List<String> sweeps = new ArrayList<>();

  @Option(
      names = "--battery-price",
      paramLabel = "PER_KWH",
      description = "The price of a kWh of capacity. Adds the payback year and best service life.")
  private @Nullable Double batteryPrice;

  @Option(
      names = "--upkeep",
      paramLabel = "SHARE",
      description = "The first year's upkeep, as a share of the price (default: ${DEFAULT-VALUE}).")
  private double upkeep = 0.05;

  @Option(
      names = "--upkeep-growth",
      paramLabel = "SHARE",
      description = "What each year adds to that share (default: ${DEFAULT-VALUE}).")
  private double upkeepGrowth = 0.005;

  @Option(
      names = "--ageing",
      paramLabel = "SHARE",
      description =
          "The share of its saving that a battery loses each year (default: ${DEFAULT-VALUE}).")
  private double ageing = 0.05;

  @Mixin private DataFlags data;

  @Override
  public Integer call() {
    List<Sweep> parsed = sweeps.stream().map(Sweep::parse).toList();
    List<Design> designs = pairs.stream().map(Design::parse).toList();
    List<Basis> chosen = bases.stream().map(CompareCommand::basis).toList();
    StorageEconomics economics =
        batteryPrice == null
            ? null
            : new StorageEconomics(
                upTo(1e9, batteryPrice, "--battery-price"),
                upTo(1, upkeep, "--upkeep"),
                upTo(1, upkeepGrowth, "--upkeep-growth"),
                upTo(1, ageing, "--ageing"));
    try (Resources resources = new Resources()) {
      Script script = data.open(resources);
      if (out != null) {
        Folders.prepare(out);
      }
      Comparison comparison = new Comparison(script, parsed, economics);
      try (ProgressBar bar = new ProgressBar("runs")) {
        comparison.run(
            designs.isEmpty() && parsed.isEmpty() ? Design.sensible(script.market()) : designs,
            chosen,
            bar);
      }
      Ranking ranking = new Ranking(comparison);
      System.out.print(ranking.text());
      if (out != null) {
        ranking.write(out);
        System.out.println("Wrote " + out.resolve("compare.html") + " and compare.csv.");
      }
      return 0;
    }
  }

  private static Basis basis(String name) {
    for (Basis basis : Basis.values()) {
      if (Spelling.of(basis).equals(name)) {
        return basis;
      }
    }
    throw new BadInputException(
        "--basis: '" + name + "' is no basis. Use metered, forecast or controlled.");
  }

  private static double upTo(double most, double value, String flag) {
    if (!(value >= 0 && value <= most)) {
      throw new BadInputException(
          String.format(Locale.ROOT, "%s: is %s. Use a value from 0 to %.0f.", flag, value, most));
    }
    return value;
  }
}

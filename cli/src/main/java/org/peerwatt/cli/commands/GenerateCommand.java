package org.peerwatt.cli.commands;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.export.CsvFile;
import org.peerwatt.cli.export.Downloads;
import org.peerwatt.cli.export.Folders;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.scenarios.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code peerwatt generate}. */
@AutoService(Subcommand.class)
@Command(
    name = "generate",
    description = "Write a scenario's market file and generated data, for run, replay or compare.")
public final class GenerateCommand implements Subcommand {
  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      completionCandidates = DemoCommand.Names.class,
      description = "One of ${COMPLETION-CANDIDATES}; or a scenario's folder.")
  private String name = Scenario.DEFAULT;

  @Option(names = "--seed", paramLabel = "N", description = "In place of the scenario's own.")
  private @Nullable String seed;

  @Option(names = "--days", paramLabel = "N", description = "In place of the scenario's own.")
  private @Nullable String days;

  @Option(
      names = "--downloads",
      description = "Write only a meter file for each member, as a grid operator's portal does.")
  private boolean downloads;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out;

  @Override
  public Integer call() {
    Scenario scenario = Scenario.find(name);
    scenario = seed == null ? scenario : scenario.with("seed", seed);
    scenario = days == null ? scenario : scenario.with("days", days);
    MarketDefinition market = scenario.market();
    if (downloads) {
      Downloads.write(out, market.participants().keySet(), scenario.recording());
      System.out.println("Wrote a meter file for each member to " + out + ".");
      return 0;
    }
    ZoneId zone = market.timing().zone();
    Folders.prepare(out);
    scenario
        .files()
        .forEach((file, text) -> Folders.write(out.resolve(Path.of(file).getFileName()), text));
    write("readings.csv", scenario.recording(), market);
    scenario.forecasts().ifPresent(forecasts -> write("forecasts.csv", forecasts, market));
    if (market.needsSpotPrices()) {
      try (CsvFile csv = new CsvFile(out.resolve("prices.csv"), "start,price_per_kwh")) {
        scenario
            .spotPrices()
            .forEach((start, price) -> csv.row(Text.time(start, zone), Money.decimal(price)));
      }
    }
    System.out.println("Wrote " + out.resolve("market.yaml") + " and its data.");
    return 0;
  }

  private void write(String file, Recording recording, MarketDefinition market) {
    boolean flexible =
        recording.slots().next().usage().values().stream()
            .anyMatch(usage -> usage.flexibleWh() != null);
    try (CsvFile csv =
        new CsvFile(
            out.resolve(file),
            "start,participant,load_kwh,generation_kwh" + (flexible ? ",flexible_kwh" : ""))) {
      recording
          .slots()
          .forEachRemaining(
              data -> {
                for (String id : market.participants().keySet()) {
                  Usage usage = requireNonNull(data.usage().get(id));
                  @Nullable Object[] cells = {
                    Text.time(data.slot().start(), data.slot().zone()),
                    id,
                    Energy.kwh(usage.loadWh()),
                    Energy.kwh(usage.generationWh()),
                    usage.flexibleWh() == null ? null : Energy.kwh(usage.flexibleWh())
                  };
                  csv.row(Arrays.copyOf(cells, flexible ? 5 : 4));
                }
              });
    }
  }
}

package org.peerwatt.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.producers.charging.ChargingFile;
import org.peerwatt.producers.input.ReadOptions;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.producers.meters.MeterFiles;
import org.peerwatt.producers.prices.PriceFile;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.replay.Script;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A market file and the recorded data to play it on. */
final class DataFlags {
  @Parameters(index = "0", paramLabel = "MARKET.yaml", description = "The market file.")
  private Path marketFile;

  @Option(
      names = "--readings",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Meter files or folders. Not needed if the market file names them.")
  private List<Path> readings = new ArrayList<>();

  @Option(
      names = "--prices",
      paramLabel = "FILE",
      description = "Spot prices, for a tariff that follows them.")
  private @Nullable Path prices;

  @Option(
      names = "--forecasts",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Forecasts to use in place of the built-in ones, laid out as readings are.")
  private @Nullable List<Path> forecasts;

  @Option(
      names = "--charging",
      paramLabel = "FILE",
      description = "Cars' sessions: participant,plug_in,plug_out,energy_kwh,max_kw.")
  private @Nullable Path charging;

  @Mixin private ReadFlags reading;

  /** Reads and checks every file, and tells the user of gaps and spikes. */
  Script open(Resources resources) {
    MarketDefinition market = MarketFile.read(marketFile);
    ReadOptions options = reading.options().withMarketFile(marketFile);
    Recording recording = resources.add(MeterFiles.open(readings, market, options));
    recording.notes().forEach(note -> System.err.println("Note: " + Text.printable(note)));
    return new Script(
            market,
            recording,
            forecasts == null ? null : resources.add(MeterFiles.openForecasts(forecasts, market)),
            PriceFile.read(prices, market, options))
        .charging(charging == null ? List.of() : ChargingFile.read(charging, market));
  }

  /** The same, but forecasts alone will do. */
  Script openForPlanning(Resources resources) {
    if (readings.isEmpty() && forecasts != null) {
      readings = forecasts;
      forecasts = null;
    }
    return open(resources);
  }
}

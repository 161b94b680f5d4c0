package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.peerwatt.cli.platform.Resources;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.marketfile.MarketFile;
import org.peerwatt.producers.meters.MeterFiles;
import org.peerwatt.producers.replay.Delivery;
import org.peerwatt.producers.replay.Recording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code peerwatt submit}. */
@AutoService(Subcommand.class)
@Command(
    name = "submit",
    description = "Send meter files to a running market, as late or corrected readings.")
public final class SubmitCommand implements Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "MARKET.yaml",
      description = "The file that the market was defined with.")
  private Path marketFile;

  @Option(
      names = "--readings",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Meter files or folders. Not needed if the market file names them.")
  private List<Path> readings = new ArrayList<>();

  @Option(
      names = "--revision",
      paramLabel = "N",
      description =
          "Of two readings for one slot the higher revision wins, or else the later (default: 0).")
  private int revision;

  @Mixin private ReadFlags reading;
  @Mixin private ConnectionFlags connection;

  @Override
  public Integer call() {
    if (revision < 0) {
      throw new BadInputException("--revision: give 0 or more.");
    }
    // A slot that the files cover only in part is left to the readings that the market has.
    MarketDefinition market = MarketFile.read(marketFile).with("gaps", "estimate");
    try (Resources resources = new Resources()) {
      Recording recording =
          resources.add(
              MeterFiles.open(readings, market, reading.options().withMarketFile(marketFile)));
      recording.notes().forEach(note -> System.err.println("Note: " + Text.printable(note)));
      Delivery.Receipt receipt =
          Delivery.send(resources.add(connection.connect()), market, recording, revision);
      System.out.printf("Sent %,d readings to '%s'.%n", receipt.sent(), market.id());
      if (receipt.tooLate() > 0) {
        throw new BadInputException(
            "%,d readings lie before the market's start or its correction window, and were not sent. To leave them out, set 'from' under 'input'."
                .formatted(receipt.tooLate()));
      }
      return 0;
    }
  }
}

package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.export.OutputFolder;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code peerwatt export}. */
@AutoService(Subcommand.class)
@Command(
    name = "export",
    description = "Write a market's bills and report from a running platform.")
public final class ExportCommand implements Subcommand {
  @Parameters(paramLabel = "MARKET", description = "The market's id.")
  private String market;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out;

  @Option(
      names = "--from",
      paramLabel = "DAY",
      description = "The first day (default: the market's).")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "DAY", description = "The last day (default: the latest).")
  private @Nullable String to;

  @Mixin private ConnectionFlags connection;

  @Override
  public Integer call() {
    LocalDate first = from == null ? null : Text.parseDay("--from", from);
    LocalDate last = to == null ? null : Text.parseDay("--to", to);
    if (first != null && last != null && last.isBefore(first)) {
      throw new BadInputException("--to: give the day of --from or a later one.");
    }
    try (Cluster cluster = connection.connect()) {
      StatusRecord status = Markets.status(cluster, market);
      ZoneId zone = ZoneId.of(status.getTimezone());
      Instant start = first == null ? Instant.MIN : first.atStartOfDay(zone).toInstant();
      Instant end = last == null ? Instant.MAX : last.plusDays(1).atStartOfDay(zone).toInstant();
      if (first != null || last != null) {
        mustHaveSlots(status, start, end, zone);
      }
      return Playback.report(OutputFolder.write(cluster, status, start, end, out), out);
    }
  }

  /** A mistyped year must not replace a folder's files with empty ones. */
  private void mustHaveSlots(StatusRecord status, Instant start, Instant end, ZoneId zone) {
    Instant founded = status.getFirstSlot();
    Instant reached = status.getNextToSettle();
    if (founded == null || !founded.isBefore(reached)) {
      throw new BadInputException(
          "'%s' has settled no slot yet. Wait for one, or leave out --from and --to."
              .formatted(market));
    }
    if (!start.isBefore(reached) || !end.isAfter(founded)) {
      throw new BadInputException(
          "%s: '%s' has no settled slot on these days. Choose from %s to %s."
              .formatted(
                  end.isAfter(founded) ? "--from" : "--to",
                  market,
                  LocalDate.ofInstant(founded, zone),
                  LocalDate.ofInstant(reached.minusSeconds(1), zone)));
    }
  }
}

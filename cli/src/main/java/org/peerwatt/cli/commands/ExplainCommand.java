package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import java.time.Duration;
import java.time.ZoneId;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.audit.Explanation;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.units.Slot;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code peerwatt explain}. */
@AutoService(Subcommand.class)
@Command(
    name = "explain",
    description =
        "Tell one participant's slot in plain words: bids, trades, instruction, reading, bill and corrections.")
public final class ExplainCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "MARKET", description = "The market's id.")
  private String market;

  @Parameters(index = "1", paramLabel = "PARTICIPANT", description = "The participant's id.")
  private String participant;

  @Parameters(
      index = "2",
      paramLabel = "TIME",
      description =
          "Any time in the slot, such as 2025-06-01T12:00; in the market's zone unless it has an offset.")
  private String time;

  @Mixin private ConnectionFlags connection;

  @Override
  public Integer call() {
    try (Cluster cluster = connection.connect()) {
      StatusRecord status = Markets.status(cluster, market);
      ZoneId zone = ZoneId.of(status.getTimezone());
      Slot slot =
          Slot.containing(
              Text.parseTime("TIME", time, zone),
              Duration.ofSeconds(status.getSlotSeconds()),
              zone);
      System.out.print(new Explanation(cluster, status, participant, slot).text());
      return 0;
    }
  }
}

package org.peerwatt.cli.commands;

import com.google.auto.service.AutoService;
import org.peerwatt.cli.audit.Audit;
import org.peerwatt.cli.history.Checkpoint;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.topics.Topics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code peerwatt audit}. */
@AutoService(Subcommand.class)
@Command(
    name = "audit",
    description =
        "Recompute a market from its journal, and compare with what was published. Exits 1 if they"
            + " differ.")
public final class AuditCommand implements Subcommand {
  @Parameters(paramLabel = "MARKET", description = "The market's id.")
  private String market;

  @Mixin private ConnectionFlags connection;

  @Override
  public Integer call() {
    try (Cluster cluster = connection.connect()) {
      Markets.status(cluster, market);
      Audit.Finding finding = Audit.of(cluster, market);
      if (finding.difference() != null) {
        System.out.println("FAILED: " + finding.difference());
        return 1;
      }
      System.out.printf(
          "Passed: all %,d published records of '%s' follow from its %s%,d journal records.%n",
          finding.published(),
          market,
          Checkpoint.of(cluster, market).offset(Topics.JOURNAL) > 0
              ? "checkpoint and its later "
              : "",
          finding.entries());
      return 0;
    }
  }
}

package org.peerwatt.cli.history;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.Cluster;

/** Keeps a part of a period from passing for the whole, once old results have been deleted. */
public final class KeptResults {
  private KeptResults() {}

  /** The midnight from which a market has all its results, or {@link Instant#MIN}. */
  public static Instant since(Cluster cluster, StatusRecord status) {
    return Checkpoint.of(cluster, status.getMarket())
        .keptFrom(status.getMarket())
        .orElse(Instant.MIN);
  }

  /** Refuses a time before that. Call it after reading, since records may go meanwhile. */
  public static void mustInclude(Cluster cluster, StatusRecord status, Instant from) {
    Instant since = since(cluster, status);
    if (from.isBefore(since)) {
      throw new BadInputException(
          "The results of '%s' before %s have been deleted, by 'serve --keep-days'. Choose that day or a later one."
              .formatted(
                  status.getMarket(), LocalDate.ofInstant(since, ZoneId.of(status.getTimezone()))));
    }
  }
}

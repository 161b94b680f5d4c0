package org.peerwatt.cli.invoices;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.history.AcceptedDefinition;
import org.peerwatt.cli.history.DefinitionHistory;
import org.peerwatt.cli.history.PeriodRecords;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.invoicing.InvoiceCalculator;
import org.peerwatt.market.metering.Quality;
import org.peerwatt.market.results.Result;
import org.peerwatt.market.settlement.Bill;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.units.Slot;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.cluster.Pause;
import org.peerwatt.schemas.cluster.UnreachableException;
import org.peerwatt.schemas.mapping.Results;
import org.peerwatt.schemas.topics.Topics;

/** Reads a period's statements from a running platform, each at its highest revision. */
public final class PlatformStatements {
  private final StatusRecord status;
  private final Instant from;
  private final Instant to;
  private final PeriodRecords records;

  /** For each member that has a correction, the highest revision of each of its slots. */
  private final Map<String, int[]> revisions = new HashMap<>();

  private PlatformStatements(
      Cluster cluster, StatusRecord status, Period period, List<AcceptedDefinition> definitions) {
    this.status = status;
    ZoneId zone = ZoneId.of(status.getTimezone());
    from = period.start(zone);
    Instant end = period.end(zone);
    to = end.isAfter(status.getNextToSettle()) ? status.getNextToSettle() : end;
    records =
        new PeriodRecords(
            cluster,
            status,
            from,
            to,
            () -> definitions.stream().map(AcceptedDefinition::definition).toList());
  }

  /** Adds up a period as the market stands now. */
  public static PeriodTotals addUp(Cluster cluster, String market, Period period) {
    StatusRecord status = afterReclearing(cluster, market);
    List<AcceptedDefinition> definitions = DefinitionHistory.of(cluster, status);
    InvoiceCalculator calculator =
        new InvoiceCalculator(market, period, AcceptedDefinition.history(definitions));
    ZoneId zone = ZoneId.of(status.getTimezone());
    new PlatformStatements(cluster, status, period, definitions)
        .latest(record -> calculator.add(statement(record, status.getSlotSeconds(), zone)));
    return new PeriodTotals(calculator, period, zone, Instant.MIN, status.getNextToSettle());
  }

  /** Late readings that the market already has belong on the invoice, and take a moment to tell. */
  private static StatusRecord afterReclearing(Cluster cluster, String market) {
    StatusRecord status = Markets.status(cluster, market);
    Instant due = status.getNextReclear();
    if (due != null) {
      System.err.println("Note: waiting for slots with late readings to be cleared again.");
    }
    long deadline = System.nanoTime() + Markets.ANSWER_WITHIN.toNanos();
    while (due != null && due.equals(status.getNextReclear())) {
      if (System.nanoTime() - deadline > 0) {
        throw new UnreachableException(
            "The market '%s' has late readings that are not cleared yet. Check that 'peerwatt serve' runs, and try again."
                .formatted(market));
      }
      Pause.of(Duration.ofMillis(500));
      status = Markets.status(cluster, market);
    }
    return status;
  }

  /** The statement in a published record. */
  public static Result.Statement statement(StatementRecord record, int slotSeconds, ZoneId zone) {
    return new Result.Statement(
        new Slot(record.getStart(), Duration.ofSeconds(slotSeconds), zone),
        record.getParticipant(),
        record.getRevision(),
        Quality.valueOf(record.getQuality().name()),
        new GridPrices(record.getImportPriceMicrosPerKwh(), record.getExportPriceMicrosPerKwh()),
        new Bill(
            Results.flows(record.getFlows()),
            record.getGridCostMicros(),
            record.getPaidMicros(),
            record.getEarnedMicros(),
            record.getFuelMicros(),
            record.getPaymentMicros(),
            record.getCarWh(),
            record.getDemandChargeMicros()),
        record.getCostAloneMicros(),
        record.getCostChangeMicros(),
        record.getCostAloneChangeMicros());
  }

  /** Two passes, since a large market's month of statements would not fit into memory. */
  private void latest(Consumer<StatementRecord> action) {
    if (status.getCorrections() > 0) {
      scan(
          record -> {
            if (record.getRevision() > 0) {
              int[] own =
                  revisions.computeIfAbsent(record.getParticipant(), id -> new int[place(to) + 1]);
              int place = place(record.getStart());
              own[place] = Math.max(own[place], record.getRevision());
            }
          });
    }
    scan(
        record -> {
          int[] own = revisions.get(record.getParticipant());
          if (record.getRevision() == (own == null ? 0 : own[place(record.getStart())])) {
            action.accept(record);
          }
        });
  }

  private void scan(Consumer<StatementRecord> action) {
    if (from.isBefore(to)) {
      records.scan(Topics.STATEMENTS, action);
    }
  }

  private int place(Instant start) {
    return (int) ((start.getEpochSecond() - from.getEpochSecond()) / status.getSlotSeconds());
  }
}

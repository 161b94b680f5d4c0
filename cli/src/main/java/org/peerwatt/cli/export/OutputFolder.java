package org.peerwatt.cli.export;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.peerwatt.avro.FlowsRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.history.KeptResults;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Markets;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.mapping.Plans;
import org.peerwatt.schemas.topics.Topics;

/** Reads the result topics and writes every settled slot, each statement at its latest revision. */
public final class OutputFolder {
  private final StatusRecord status;
  private final Path folder;
  private final SettledRecords records;

  private record Key(Instant start, String participant) {
    Key(StatementRecord statement) {
      this(statement.getStart(), statement.getParticipant());
    }
  }

  private OutputFolder(
      Cluster cluster, StatusRecord status, Instant from, Instant to, Path folder) {
    this.status = status;
    this.folder = folder;
    records = new SettledRecords(cluster, status, from, to);
  }

  /** Writes the folder for a market as it stands now. */
  public static Totals write(Cluster cluster, String market, Path folder) {
    return write(cluster, Markets.status(cluster, market), Instant.MIN, Instant.MAX, folder);
  }

  /**
   * Writes it for the slots that start from one time, or the oldest if that is {@link Instant#MIN},
   * and before another.
   */
  public static Totals write(
      Cluster cluster, StatusRecord status, Instant from, Instant to, Path folder) {
    Instant start = from.equals(Instant.MIN) ? KeptResults.since(cluster, status) : from;
    KeptResults.mustInclude(cluster, status, Collections.min(List.of(start, to.minusSeconds(1))));
    if (!start.equals(from)) {
      System.err.println(
          "Note: earlier results have been deleted, so these start at "
              + Text.time(start, ZoneId.of(status.getTimezone()))
              + ".");
    }
    OutputFolder out = new OutputFolder(cluster, status, start, to, Folders.prepare(folder));
    Totals totals = out.flows();
    ClearingFiles.write(out.records, out.folder);
    out.instructions();
    out.plans();
    out.bills(totals);
    out.summary(totals);
    Folders.write(folder.resolve("report.html"), Report.of(totals));
    return totals;
  }

  private Totals flows() {
    Map<Key, StatementRecord> corrected = new HashMap<>();
    if (status.getCorrections() > 0) {
      records.scan(
          Topics.STATEMENTS,
          statement -> {
            if (statement.getRevision() > 0) {
              corrected.put(new Key(statement), statement);
            }
          });
    }
    Totals totals = new Totals(status);
    List<StatementRecord> charged = new ArrayList<>();
    try (CsvFile csv =
        csv(
            "flows.csv",
            "start,participant,load_kwh,generation_kwh,curtailed_kwh,charge_kwh,discharge_kwh,stored_kwh,bought_kwh,sold_kwh,import_kwh,export_kwh,cost,quality")) {
      records.scan(
          Topics.STATEMENTS,
          first -> {
            if (first.getRevision() == 0) {
              StatementRecord statement = corrected.getOrDefault(new Key(first), first);
              totals.add(statement);
              flowRow(csv, statement);
              if (statement.getCarWh() > 0) {
                charged.add(statement);
              }
            }
          });
    }
    charging(charged);
    records.scan(Topics.SLOT_TOTALS, totals::limit);
    return totals;
  }

  private void charging(List<StatementRecord> statements) {
    if (statements.isEmpty()) {
      Folders.write(folder.resolve("charging.csv"), null);
      return;
    }
    try (CsvFile csv = csv("charging.csv", "start,participant,energy_kwh")) {
      statements.forEach(
          each ->
              csv.row(
                  records.start(each.getStart()),
                  each.getParticipant(),
                  Energy.kwh(each.getCarWh())));
    }
  }

  private void flowRow(CsvFile csv, StatementRecord statement) {
    FlowsRecord flows = statement.getFlows();
    csv.row(
        records.start(statement.getStart()),
        statement.getParticipant(),
        Energy.kwh(flows.getLoadWh()),
        Energy.kwh(flows.getGenerationWh()),
        Energy.kwh(flows.getCurtailedWh()),
        Energy.kwh(flows.getChargeWh()),
        Energy.kwh(flows.getDischargeWh()),
        Energy.kwh(flows.getStoredWh()),
        Energy.kwh(flows.getBoughtWh()),
        Energy.kwh(flows.getSoldWh()),
        Energy.kwh(flows.getImportWh()),
        Energy.kwh(flows.getExportWh()),
        Money.decimal(statement.getCostMicros()),
        statement.getQuality().name().toLowerCase(Locale.ROOT));
  }

  private void instructions() {
    if (!records.controlled()) {
      Folders.write(folder.resolve("instructions.csv"), null);
      return;
    }
    try (CsvFile csv =
        csv("instructions.csv", "start,participant,grid_kwh,min_charge_kwh,max_charge_kwh")) {
      records.scan(
          Topics.INSTRUCTIONS,
          told ->
              csv.row(
                  records.start(told.getStart()),
                  told.getParticipant(),
                  Energy.kwh(told.getGridWh()),
                  Energy.kwh(told.getMinChargeWh()),
                  Energy.kwh(told.getMaxChargeWh())));
    }
  }

  private void plans() {
    ArrayNode days = Json.MAPPER.createArrayNode();
    records.plans(plan -> days.add(PlanSummary.json(Plans.plan(plan))));
    Folders.write(
        folder.resolve("day-ahead.json"), days.isEmpty() ? null : days.toPrettyString() + "\n");
  }

  private void bills(Totals totals) {
    try (CsvFile csv = csv("bills.csv", "participant,cost,cost_alone")) {
      totals
          .participants()
          .forEach(
              (id, tally) ->
                  csv.row(id, Money.decimal(tally.cost()), Money.decimal(tally.costAlone())));
    }
  }

  private void summary(Totals totals) {
    Tally all = totals.all();
    Flows flows = all.flows();
    ObjectNode summary =
        Json.MAPPER
            .createObjectNode()
            .put("market", status.getMarket())
            .put("currency", status.getCurrency())
            .put("mechanism", status.getMechanism())
            .put("slots", totals.slots())
            .put("participants", totals.participants().size())
            .put("total_cost", Money.decimal(all.cost()))
            .put("cost_alone", Money.decimal(all.costAlone()))
            .put("grid_cost", Money.decimal(all.gridCost()))
            .put("traded_kwh", Energy.kwh(flows.boughtWh()))
            .put("lost_kwh", Energy.kwh(flows.soldWh() - flows.boughtWh()))
            .put("load_kwh", Energy.kwh(flows.loadWh()))
            .put("generation_kwh", Energy.kwh(flows.generationWh()))
            .put("curtailed_kwh", Energy.kwh(flows.curtailedWh()))
            .put("import_kwh", Energy.kwh(flows.importWh()))
            .put("export_kwh", Energy.kwh(flows.exportWh()))
            .put("estimated_statements", all.estimated())
            .put("missing_statements", all.missing())
            .put("net_peak_import_kw", Energy.kwh(totals.connection().peakImportW()))
            .put("net_peak_export_kw", Energy.kwh(totals.connection().peakExportW()))
            .put("slots_over_limit", totals.connection().slotsOver());
    Folders.write(folder.resolve("summary.json"), summary.toPrettyString() + "\n");
  }

  private CsvFile csv(String name, String header) {
    return new CsvFile(folder.resolve(name), header);
  }
}

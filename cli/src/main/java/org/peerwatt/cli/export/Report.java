package org.peerwatt.cli.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.pages.HtmlPage;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.connection.ConnectionUse;

/** The page that a community hands to its members. */
final class Report {
  private Report() {}

  static String of(Totals totals) {
    StatusRecord status = totals.status();
    String currency = " " + status.getCurrency();
    Tally all = totals.all();
    Flows flows = all.flows();
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("Members paid", Text.money(all.cost()) + currency);
    figures.put("Alone they would have paid", Text.money(all.costAlone()) + currency);
    figures.put("Saved", Text.money(all.saving()) + currency);
    figures.put("Traded among members", Text.kwh(flows.boughtWh()) + " kWh");
    figures.put(
        "Load met without the grid",
        Text.percent(Math.max(0, flows.loadWh() - flows.importWh()), flows.loadWh()));

    ConnectionUse use = totals.connection();
    if (use.limited()) {
      figures.put(
          "Peak import", ConnectionWords.peak(use.peakImportW(), use.highest().importW()) + " kW");
      figures.put(
          "Peak export", ConnectionWords.peak(use.peakExportW(), use.highest().exportW()) + " kW");
      figures.put("Slots over the limit", "%,d".formatted(use.slotsOver()));
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Member",
            "Paid," + currency,
            "Alone," + currency,
            "Saved," + currency,
            "Bought locally, kWh",
            "Sold locally, kWh"));
    totals.participants().forEach((id, tally) -> rows.add(Summary.row(id, tally)));
    rows.add(Summary.row("All members", all));

    Map<String, Object> data =
        Map.of(
            "currency",
            status.getCurrency(),
            "members",
            series(totals.participants(), 40),
            "days",
            series(totals.days(), Integer.MAX_VALUE),
            "hours",
            series(totals.hours(), 24));
    return new HtmlPage(
            "Energy report: " + status.getMarket(),
            totals.period()
                + ". Trades cleared by "
                + status.getMechanism()
                + ", on the "
                + status.getBasis()
                + " basis.")
        .figures(figures)
        .paragraph(
            Summary.saving(totals)
                + " A negative amount is income. "
                + Summary.caveat(all).orElse(""))
        .paragraph(ReachNote.of(status.getBasis(), flows))
        .table("What each member paid", 1, rows)
        .chart("members", "Each member's bill, beside its bill alone")
        .chart("saving", "The saving as it built up")
        .chart("days", "Where the energy came from")
        .chart("hours", "An average day")
        .render("report.js", data);
  }

  private static List<Map<String, Object>> series(Map<?, Tally> tallies, int most) {
    return tallies.entrySet().stream()
        .limit(most)
        .<Map<String, Object>>map(
            entry -> {
              Tally tally = entry.getValue();
              return new TreeMap<>(
                  Map.of(
                      "name",
                      entry.getKey().toString(),
                      "cost",
                      tally.cost(),
                      "alone",
                      tally.costAlone(),
                      "flows",
                      tally.flows()));
            })
        .toList();
  }
}

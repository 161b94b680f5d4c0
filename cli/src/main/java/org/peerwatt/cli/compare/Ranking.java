package org.peerwatt.cli.compare;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.export.ConnectionWords;
import org.peerwatt.cli.export.CsvFile;
import org.peerwatt.cli.export.Folders;
import org.peerwatt.cli.pages.HtmlPage;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.connection.ConnectionUse;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.economics.StorageEconomics;
import org.peerwatt.market.reach.Reach;
import org.peerwatt.market.settings.Spelling;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;

/** Shows a comparison in the terminal, as CSV and as a page. */
public final class Ranking {
  private static final String BOUND = "perfect foresight";
  private static final String FORESIGHT = "what-if: foresight";

  private final Comparison comparison;
  private final Legend legend;
  private final boolean swept;

  /** The ranking of a comparison that has run. */
  public Ranking(Comparison comparison) {
    this.comparison = comparison;
    legend = new Legend(comparison);
    swept = !comparison.swept().isEmpty();
  }

  /** For the terminal. */
  public String text() {
    List<List<String>> prospects = prospects();
    return Text.table(textColumns(), rows())
        + (prospects.size() > 1 ? "\n" + Text.table(textColumns(), prospects) : "")
        + (limits().size() > 1 ? "\n" + Text.table(textColumns(), limits()) : "")
        + "\n"
        + String.join("\n", legend.paragraphs())
        + "\n";
  }

  /** Writes {@code compare.csv} and {@code compare.html}. */
  public void write(Path folder) {
    writeCsv(folder.resolve("compare.csv"));
    MarketDefinition market = comparison.script().market();
    DesignResult best =
        Collections.min(
            comparison.results(), Comparator.comparingLong(result -> result.totals().cost()));
    Map<String, String> figures = new LinkedHashMap<>();
    legend
        .cheapestReal()
        .ifPresent(real -> headline(figures, real, "Cheapest real row", "Its saving"));
    if (best.reach() != Reach.REAL) {
      headline(figures, best, "Cheapest what-if", "Its saving, as a what-if");
    }
    HtmlPage page =
        new HtmlPage(
                "Markets compared for " + market.id(),
                comparison.script().readings().first().local().toLocalDate()
                    + " to "
                    + comparison.script().readings().last().local().toLocalDate()
                    + ", "
                    + market.participants().size()
                    + " members")
            .figures(figures)
            .chart("cost", swept ? "Cost by " + comparison.swept() : "Cost")
            .chart("saving", "Where the saving comes from")
            .table("Ranking", textColumns(), rows());
    legend.paragraphs().forEach(page::paragraph);
    if (limits().size() > 1) {
      page.table("The shared connection", textColumns(), limits());
    }
    if (prospects().size() > 1) {
      page.table("Do the batteries pay?", textColumns(), prospects());
    }
    List<TreeMap<String, Object>> rows =
        comparison.results().stream()
            .map(
                result ->
                    new TreeMap<String, Object>(
                        Map.of(
                            "name",
                            label(result),
                            "real",
                            result.reach() == Reach.REAL,
                            "setting",
                            result.setting(),
                            "cost",
                            result.totals().cost(),
                            "strategy",
                            result.strategySaving(),
                            "trading",
                            result.tradingSaving())))
            .toList();
    Folders.write(
        folder.resolve("compare.html"),
        page.render(
            "compare.js",
            Map.of(
                "currency",
                market.currency(),
                "swept",
                swept,
                "rows",
                rows,
                "bounds",
                comparison.bounds())));
  }

  private void headline(
      Map<String, String> figures, DesignResult row, String title, String saving) {
    figures.put(title, swept ? row.setting() : label(row));
    figures.put(
        saving,
        "%s of %s %s"
            .formatted(
                Text.money(row.saving()),
                Text.money(row.baselineCost()),
                comparison.script().market().currency()));
  }

  private void writeCsv(Path file) {
    try (CsvFile csv =
        new CsvFile(
            file,
            "strategy,mechanism,cost,saving,strategy_saving,trading_saving,self_sufficiency,traded_kwh,import_kwh,curtailed_kwh,lost_kwh,"
                + "peak_import_kw,operator_gets,worst_off,worst_off_saving,payback_year,best_life_years,lifetime_gain,setting,basis,reach,"
                + "net_peak_import_kw,net_peak_export_kw,import_limit_kw,export_limit_kw,slots_over_limit")) {
      for (DesignResult row : comparison.results()) {
        ConnectionUse use = row.totals().connection();
        Flows flows = row.totals().flows();
        StorageEconomics.Outlook outlook = row.outlook();
        csv.row(
            row.design().strategy(),
            row.design().mechanism(),
            Money.decimal(row.totals().cost()),
            Money.decimal(row.saving()),
            Money.decimal(row.strategySaving()),
            Money.decimal(row.tradingSaving()),
            flows.loadWh() == 0
                ? null
                : BigDecimal.valueOf(row.ownWh())
                    .divide(BigDecimal.valueOf(flows.loadWh()), 4, RoundingMode.HALF_UP),
            Energy.kwh(flows.boughtWh()),
            Energy.kwh(flows.importWh()),
            Energy.kwh(flows.curtailedWh()),
            Energy.kwh(row.lostWh()),
            Energy.kwh(row.totals().peakImportW()),
            Money.decimal(row.totals().operatorGets()),
            row.worstOff(),
            Money.decimal(row.worstSaving()),
            outlook == null ? null : outlook.paybackYear(),
            outlook == null ? null : outlook.bestLifeYears(),
            outlook == null ? null : Money.decimal(micros(outlook.gain())),
            cell(row.setting()),
            row.basisName(),
            Spelling.of(row.reach()),
            Energy.kwh(use.peakImportW()),
            Energy.kwh(use.peakExportW()),
            kw(use.highest().importW()),
            kw(use.highest().exportW()),
            use.slotsOver());
      }
      comparison
          .bounds()
          .forEach(
              (setting, cost) -> {
                @Nullable Object[] cells =
                    Arrays.copyOf(
                        new Object[] {"perfect-foresight", "bound", Money.decimal(cost)}, 26);
                cells[18] = cell(setting);
                cells[20] = "foresight";
                csv.row(cells);
              });
    }
  }

  private List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            comparison.swept(),
            "strategy + mechanism",
            "basis",
            "reach",
            "cost",
            "saving",
            "strategy",
            "trading",
            "self-suff.",
            "curtailed kWh",
            "lost kWh",
            "peak kW",
            "worst off saves"));
    String setting = null;
    for (DesignResult row : comparison.results()) {
      Long bound = row.setting().equals(setting) ? null : comparison.bounds().get(row.setting());
      setting = row.setting();
      if (bound != null) {
        rows.add(
            row(
                setting,
                BOUND,
                "",
                FORESIGHT,
                Text.money(bound),
                Text.money(row.baselineCost() - bound),
                "",
                "",
                "",
                "",
                "",
                "",
                ""));
      }
      Flows flows = row.totals().flows();
      rows.add(
          row(
              setting,
              row.name(),
              row.basisName(),
              row.reachName(),
              Text.money(row.totals().cost()),
              Text.money(row.saving()),
              Text.money(row.strategySaving()),
              Text.money(row.tradingSaving()),
              Text.percent(row.ownWh(), flows.loadWh()),
              Text.kwh(flows.curtailedWh()),
              Text.kwh(row.lostWh()),
              Text.kwh(row.totals().peakImportW()),
              row.worstOff() + ": " + Text.money(row.worstSaving())));
    }
    return rows;
  }

  private List<List<String>> prospects() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            comparison.swept(),
            "strategy + mechanism",
            "basis",
            "reach",
            "paid back in year",
            "best life, years",
            "gain over that life"));
    for (DesignResult row : comparison.results()) {
      StorageEconomics.Outlook outlook = row.outlook();
      if (outlook != null) {
        rows.add(
            row(
                row.setting(),
                row.name(),
                row.basisName(),
                row.reachName(),
                Objects.toString(outlook.paybackYear(), "never"),
                Integer.toString(outlook.bestLifeYears()),
                Text.money(micros(outlook.gain()))));
      }
    }
    return rows;
  }

  private List<List<String>> limits() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            comparison.swept(),
            "strategy + mechanism",
            "basis",
            "reach",
            "net import kW",
            "net export kW",
            "slots over the limit"));
    for (DesignResult row : comparison.results()) {
      ConnectionUse use = row.totals().connection();
      if (use.limited()) {
        rows.add(
            row(
                row.setting(),
                row.name(),
                row.basisName(),
                row.reachName(),
                ConnectionWords.peak(use.peakImportW(), use.highest().importW()),
                ConnectionWords.peak(use.peakExportW(), use.highest().exportW()),
                Long.toString(use.slotsOver())));
      }
    }
    return rows;
  }

  private static @Nullable BigDecimal kw(@Nullable Long watts) {
    return watts == null ? null : Energy.kwh(watts);
  }

  private List<String> row(String... cells) {
    return List.of(cells).subList(swept ? 0 : 1, cells.length);
  }

  private int textColumns() {
    return swept ? 4 : 3;
  }

  private static Object cell(String setting) {
    return setting.matches("-?\\d+(\\.\\d+)?") ? new BigDecimal(setting) : setting;
  }

  private static long micros(double units) {
    return Math.round(units * Money.UNIT);
  }

  /** For a chart, which has no columns for the basis and the reach. */
  private String label(DesignResult row) {
    boolean mixed = comparison.results().stream().anyMatch(other -> other.basis() != row.basis());
    return row.name()
        + (mixed && !comparison.swept().equals("basis") ? ", " + row.basisName() : "");
  }
}

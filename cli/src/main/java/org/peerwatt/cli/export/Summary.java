package org.peerwatt.cli.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.cli.terminal.Text;

/** The closing words of a run: who paid what, and what the market saved. */
public final class Summary {
  private static final int MOST_ROWS = 30;

  private Summary() {}

  public static String of(Totals totals) {
    StatusRecord status = totals.status();
    Tally all = totals.all();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "participant",
            "paid " + status.getCurrency(),
            "alone",
            "saved",
            "bought kWh",
            "sold kWh"));
    totals.participants().entrySet().stream()
        .limit(MOST_ROWS)
        .forEach(member -> rows.add(row(member.getKey(), member.getValue())));
    if (totals.participants().size() > MOST_ROWS) {
      rows.add(
          List.of(
              "(" + (totals.participants().size() - MOST_ROWS) + " more in bills.csv)",
              "",
              "",
              "",
              "",
              ""));
    }
    rows.add(row("all", all));
    return "%s: %,d participants, %,d slots, %s, %s%n%n%s%n%s%n%s%n%s"
        .formatted(
            status.getMarket(),
            totals.participants().size(),
            totals.slots(),
            totals.period(),
            status.getMechanism(),
            Text.table(1, rows),
            saving(totals),
            ReachNote.of(status.getBasis(), all.flows()),
            Stream.of(ConnectionWords.of(totals.connection()), caveat(all))
                .flatMap(Optional::stream)
                .map(text -> text + "\n")
                .collect(Collectors.joining()));
  }

  /** What the market saved, in a sentence. */
  static String saving(Totals totals) {
    Tally all = totals.all();
    return "Members paid %s %s (%s) %s than alone, that is, with no trading and each battery run as a plain inverter."
        .formatted(
            Text.money(Math.abs(all.saving())),
            totals.status().getCurrency(),
            Text.percent(Math.abs(all.saving()), all.costAlone()),
            all.saving() < 0 ? "more" : "less");
  }

  /** How many statements do not rest on readings, if any. */
  static Optional<String> caveat(Tally all) {
    StringJoiner counts = new StringJoiner(", and ", "Statements that flows.csv marks: ", ".");
    if (all.estimated() > 0) {
      counts.add("%,d estimated".formatted(all.estimated()));
    }
    if (all.missing() > 0) {
      counts.add("%,d with a gap that is billed as no energy".formatted(all.missing()));
    }
    return all.estimated() + all.missing() == 0 ? Optional.empty() : Optional.of(counts.toString());
  }

  static List<String> row(String name, Tally tally) {
    return List.of(
        name,
        Text.money(tally.cost()),
        Text.money(tally.costAlone()),
        Text.money(tally.saving()),
        Text.kwh(tally.flows().boughtWh()),
        Text.kwh(tally.flows().soldWh()));
  }
}

package org.peerwatt.cli.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.definition.Timing.Basis;
import org.peerwatt.market.reach.Reach;

/** The words under a ranking: what its figures mean, and which of them can be had. */
record Legend(Comparison comparison) {
  /** The cheapest row that is no what-if. */
  Optional<DesignResult> cheapestReal() {
    return comparison.results().stream()
        .filter(row -> row.reach() == Reach.REAL)
        .min(Comparator.comparingLong(row -> row.totals().cost()));
  }

  List<String> paragraphs() {
    List<DesignResult> rows = comparison.results();
    boolean swept = !comparison.swept().isEmpty();
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add(
        "Money is in %s. Savings are against plain inverters that follow the real load, with no market%s."
                .formatted(
                    comparison.script().market().currency(),
                    swept ? "" : ", which cost " + Text.money(rows.get(0).baselineCost()))
            + " 'Strategy' is what the batteries' control saves on its own, and 'trading' is what the mechanism adds.");
    cheapestReal()
        .ifPresent(
            best ->
                paragraphs.add(
                    "Real batteries can reach the rows marked 'real'. The cheapest is %s on the %s basis%s, which saves %s."
                        .formatted(
                            best.name(),
                            best.basisName(),
                            swept ? " at " + best.setting() : "",
                            Text.money(best.saving()))));
    if (has(Reach.HINDSIGHT)) {
      paragraphs.add(
          "'What-if: hindsight' steers a battery by the readings of its own slot, which no real battery has in time."
              + (rows.stream().anyMatch(row -> row.basis() == Basis.CONTROLLED)
                  ? ""
                  : " Add '--basis controlled' to see what these strategies reach with real batteries."));
    }
    if (has(Reach.SHIFTED_LOAD)) {
      paragraphs.add(
          "'What-if: shifted load' serves some load later than it was used. Peerwatt instructs batteries, and no appliance.");
    }
    if (!comparison.bounds().isEmpty()) {
      paragraphs.add(
          "Perfect foresight is a what-if too. It pools all batteries and knows every reading beforehand;"
              + " it moves no load and pays no fees or losses.");
    }
    paragraphs.addAll(comparison.notes());
    return paragraphs;
  }

  private boolean has(Reach reach) {
    return comparison.results().stream().anyMatch(row -> row.reach() == reach);
  }
}

package org.peerwatt.cli.invoices;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.peerwatt.cli.history.AcceptedDefinition;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.invoicing.InvoiceCalculator;
import org.peerwatt.market.results.Result;
import org.peerwatt.producers.replay.Recording;
import org.peerwatt.producers.replay.Script;

/**
 * A period's statements, added up.
 *
 * @param knownFrom before this the market may have run, but nothing is known of it
 * @param settledUntil the end of the last slot that has statements
 */
public record PeriodTotals(
    InvoiceCalculator calculator,
    Period period,
    ZoneId zone,
    Instant knownFrom,
    Instant settledUntil) {
  /** Plays files in memory. */
  public static PeriodTotals of(Script script, Period period) {
    InvoiceCalculator calculator =
        new InvoiceCalculator(
            script.market().id(),
            period,
            AcceptedDefinition.history(
                List.of(
                    new AcceptedDefinition(Instant.EPOCH, "", Instant.EPOCH, script.market()))));
    script.simulate(
        result -> {
          if (result instanceof Result.Statement statement) {
            calculator.add(statement);
          }
        });
    Recording readings = script.readings();
    Instant founded = script.market().timing().start();
    Instant first = readings.first().start();
    return new PeriodTotals(
        calculator,
        period,
        script.market().timing().zone(),
        founded != null && !founded.isBefore(first) ? Instant.MIN : first,
        readings.last().end());
  }

  /** A sentence for each thing that keeps the period from being complete. */
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    if (knownFrom.isAfter(period.start(zone))) {
      faults.add("Nobody has readings before " + Text.time(knownFrom, zone) + ".");
    }
    if (settledUntil.isBefore(period.end(zone))) {
      faults.add("Nobody has a settled slot from " + Text.time(settledUntil, zone) + " on.");
    }
    for (InvoiceCalculator.Gap gap : calculator.gaps()) {
      faults.add(
          "%s: %d slots missing and %d estimated, %s."
              .formatted(gap.participant(), gap.missing(), gap.estimated(), gap.days()));
    }
    return faults;
  }
}

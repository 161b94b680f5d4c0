package org.peerwatt.cli.members;

import java.time.ZoneId;
import java.util.List;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.market.billing.Invoice;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.billing.Terms;
import org.peerwatt.market.results.Result;

/**
 * All that a member's page shows.
 *
 * @param period one day, or a calendar month
 * @param lifetime the days from the market's first slot to its latest
 * @param instructions those of one day
 */
public record MemberView(
    String name,
    Terms terms,
    ZoneId zone,
    Period period,
    Period lifetime,
    List<Result.Statement> statements,
    List<InstructionRecord> instructions,
    List<Invoice> invoices) {
  boolean oneDay() {
    return period.from().equals(period.to());
  }
}

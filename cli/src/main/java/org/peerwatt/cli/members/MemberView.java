package org.peerwatt.cli.members;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.ChargerInstructionRecord;
import org.peerwatt.avro.InstructionRecord;
import org.peerwatt.avro.SessionAnswerRecord;
import org.peerwatt.market.billing.Period;
import org.peerwatt.market.billing.Terms;
import org.peerwatt.market.invoicing.Invoice;
import org.peerwatt.market.results.Result;

/**
 * All that a member's page shows.
 *
 * @param period one day, or a calendar month
 * @param lifetime the days from the market's oldest kept slot to its latest
 * @param instructions those of one day
 * @param cars null where the market takes no charging sessions
 */
public record MemberView(
    String name,
    Terms terms,
    ZoneId zone,
    Period period,
    Period lifetime,
    List<Result.Statement> statements,
    List<InstructionRecord> instructions,
    List<Invoice> invoices,
    @Nullable Cars cars) {
  /**
   * A member's charging as it stands, whatever the period.
   *
   * @param maxW the charger's power in the latest session
   * @param trouble why the form that was just sent was not taken
   */
  public record Cars(
      Instant now,
      List<SessionAnswerRecord> open,
      List<ChargerInstructionRecord> told,
      @Nullable Long maxW,
      @Nullable String trouble) {}

  boolean oneDay() {
    return period.from().equals(period.to());
  }
}

package org.peerwatt.schemas.mapping;

import org.peerwatt.avro.LimitRecord;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.connection.Restriction;

/** Lowered limits as records, and back. */
public final class Restrictions {
  private Restrictions() {}

  public static LimitRecord record(String market, Restriction restriction) {
    return new LimitRecord(
        market,
        restriction.start(),
        restriction.end(),
        restriction.limits().importW(),
        restriction.limits().exportW());
  }

  public static Restriction of(LimitRecord record) {
    return new Restriction(
        record.getStart(), record.getEnd(), new Limits(record.getImportW(), record.getExportW()));
  }
}

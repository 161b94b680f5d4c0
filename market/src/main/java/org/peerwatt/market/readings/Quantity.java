package org.peerwatt.market.readings;

import java.util.List;
import org.peerwatt.market.settings.Spelling;

/** A flow of energy that a site can have a meter for. */
public enum Quantity {
  LOAD,
  GENERATION,
  IMPORT,
  EXPORT,
  CHARGE,
  DISCHARGE;

  /** Every quantity, in order. */
  public static final List<Quantity> ALL = List.of(values());

  /** Its field in a reading or a register, such as {@code import_wh}. */
  public String field() {
    return Spelling.of(this) + "_wh";
  }
}

package org.peerwatt.producers.encodings;

import java.io.IOException;
import org.peerwatt.market.settings.BadInputException;

/** A text whose encoding is in doubt, or that does not keep to it. */
public final class EncodingException extends IOException {
  private final long line;
  private final String remedy;
  private final String flagRemedy;

  /**
   * Makes one.
   *
   * @param flagRemedy the other way out, where the command has {@code --encoding}
   */
  EncodingException(long line, String fault, String remedy, String flagRemedy) {
    super(fault);
    this.line = line;
    this.remedy = remedy;
    this.flagRemedy = flagRemedy;
  }

  /** The error for the user, who may or may not have {@code --encoding} to settle it. */
  public BadInputException in(String file, boolean hasFlag) {
    return new BadInputException(
        "%s, line %d: %s. %s%s."
            .formatted(file, line, getMessage(), remedy, hasFlag ? ", or " + flagRemedy : ""),
        this);
  }
}

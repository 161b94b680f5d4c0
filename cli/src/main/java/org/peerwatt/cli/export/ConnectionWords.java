package org.peerwatt.cli.export;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.connection.ConnectionUse;

/** A community's use of its connection, for a person. */
public final class ConnectionWords {
  private ConnectionWords() {}

  /** A peak in kW, with its limit if it has one. */
  public static String peak(long peakW, @Nullable Long limitW) {
    return Text.kwh(peakW) + (limitW == null ? "" : " of " + Text.kwh(limitW));
  }

  /** A sentence, if there was a limit. */
  static Optional<String> of(ConnectionUse use) {
    return use.limited()
        ? Optional.of(
            "The shared connection peaked at %s kW in and %s kW out. Slots over its limit: %,d."
                .formatted(
                    peak(use.peakImportW(), use.highest().importW()),
                    peak(use.peakExportW(), use.highest().exportW()),
                    use.slotsOver()))
        : Optional.empty();
  }
}

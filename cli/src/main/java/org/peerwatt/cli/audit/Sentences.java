package org.peerwatt.cli.audit;

import java.util.ArrayList;
import java.util.List;
import org.peerwatt.cli.terminal.Text;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;

/** The labelled sentences of an explanation. */
final class Sentences {
  private final List<List<String>> lines = new ArrayList<>();
  private final String currency;

  Sentences(String currency) {
    this.currency = currency;
  }

  static String energy(long wh) {
    return Energy.kwh(wh) + " kWh";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  void say(String label, String format, Object... values) {
    lines.add(List.of(label, format.formatted(values)));
  }

  String money(long micros) {
    return Money.decimal(micros).toPlainString() + " " + currency;
  }

  String text() {
    return Text.printable(Text.table(2, lines));
  }
}

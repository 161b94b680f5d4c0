package org.peerwatt.market.tariff;

import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.units.Slot;

/** What a connection costs a day. The last rule that applies wins; a day with none is free. */
record StandingCharge(List<Rule> rules) {
  static final StandingCharge NONE = new StandingCharge(List.of());

  /** Millionths for each of some days. */
  record Rule(long perDay, Days days) {
    static Rule from(Value value) {
      if (value.node() instanceof Node.Text) {
        return new Rule(value.cost(), Days.ALL);
      }
      Section keys = value.section();
      return new Rule(keys.get("price", "0.45").cost(), Days.from(keys));
    }
  }

  static StandingCharge from(Value value) {
    return new StandingCharge(value.items().stream().map(Rule::from).toList());
  }

  /** A slot's part. The slots that start on a local day share its charge evenly and exactly. */
  long in(Slot slot) {
    if (rules.isEmpty()) {
      return 0;
    }
    LocalDate day = slot.local().toLocalDate();
    long perDay = 0;
    for (Rule rule : rules) {
      perDay = rule.days().contains(day) ? rule.perDay() : perDay;
    }
    long length = slot.length().toSeconds();
    long earlier =
        Duration.between(day.atStartOfDay(slot.zone()), slot.local()).toSeconds() / length;
    long left =
        Duration.between(slot.local(), day.plusDays(1).atStartOfDay(slot.zone())).toSeconds();
    long slots = earlier + Math.max(1, (left + length - 1) / length);
    return perDay * (earlier + 1) / slots - perDay * earlier / slots;
  }
}

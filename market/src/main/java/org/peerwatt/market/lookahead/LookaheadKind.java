package org.peerwatt.market.lookahead;

import com.google.auto.service.AutoService;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.StrategyKind;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/** Registers {@code lookahead}. */
@AutoService(StrategyKind.class)
public final class LookaheadKind implements StrategyKind {

  @Override
  public String name() {
    return "lookahead";
  }

  @Override
  public Strategy create(Section settings, Setup setup) {
    return new Lookahead(
        new Policy(
            settings.find("wear_per_kwh").map(Value::cost).orElse(0L),
            settings.find("grid_charging").map(Value::flag).orElse(true),
            settings.find("grid_resale").map(Value::flag).orElse(true),
            settings.number("horizon_hours", 36, 1, 168),
            settings.number("memory_days", 7, 1, 365),
            !setup.mechanism().equals("none"),
            setup.feePerKwh(),
            setup.controlled()));
  }
}

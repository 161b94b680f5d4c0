package org.peerwatt.market.lyapunov;

import com.google.auto.service.AutoService;
import java.time.Duration;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.StrategyKind;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/** Registers {@code lyapunov-storage}. */
@AutoService(StrategyKind.class)
public final class LyapunovStorageKind implements StrategyKind {
  /** The values of the {@code rules} key. */
  enum Variant {
    HOUSEHOLD,
    PAPER
  }

  @Override
  public String name() {
    return "lyapunov-storage";
  }

  @Override
  public Strategy create(Section settings, Setup setup) {
    Variant variant = settings.choice("rules", Variant.HOUSEHOLD);
    Wear wear = new Wear(settings.number("wear_per_kwh2", 0, 0, 1e6));
    if (variant == Variant.PAPER) {
      long levelized = settings.find("levelized_cost").map(Value::price).orElse(0L);
      double weightShare = settings.number("v_share", 1, 0.001, 1);
      return new LyapunovStorage(
          new PaperRules(
              wear, levelized, weightShare, HighestPrice.from(settings, variant), false));
    }
    Duration horizon =
        settings
            .find("horizon")
            .map(LyapunovStorageKind::horizon)
            .orElse(HouseholdRules.timeToFill(setup.microgrid().battery()));
    return new LyapunovStorage(new HouseholdRules(wear, horizon));
  }

  private static Duration horizon(Value value) {
    if (value.duration().compareTo(ComingPrices.FURTHEST) > 0) {
      throw value.error("is too long. Use 24h or less.");
    }
    return value.duration();
  }
}

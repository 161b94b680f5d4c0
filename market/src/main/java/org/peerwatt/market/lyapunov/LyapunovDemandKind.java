package org.peerwatt.market.lyapunov;

import com.google.auto.service.AutoService;
import java.time.Duration;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.StrategyKind;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.units.Energy;
import org.peerwatt.market.units.Money;

/** Registers {@code lyapunov-demand}. */
@AutoService(StrategyKind.class)
public final class LyapunovDemandKind implements StrategyKind {
  private static final int MOST_WAITING_SLOTS = 3000;

  @Override
  public String name() {
    return "lyapunov-demand";
  }

  @Override
  public Strategy create(Section settings, Setup setup) {
    long deadlineSlots =
        settings
            .find("deadline")
            .map(value -> slots(value, setup.slot()))
            .orElse(Math.min(MOST_WAITING_SLOTS, Duration.ofHours(6).dividedBy(setup.slot())));
    LyapunovStorageKind.Variant variant =
        settings.choice("rules", LyapunovStorageKind.Variant.HOUSEHOLD);
    return new LyapunovDemand(
        new DeferralSettings(
            settings.number("flexible_share", 0, 0, 1),
            (int) deadlineSlots,
            settings
                .find("max_rate_kw")
                .map(rate -> Energy.over(rate.thousandths(), setup.slot()))
                .orElse(Long.MAX_VALUE),
            settings.find("epsilon_kwh").map(Value::thousandths).orElse(null),
            settings.find("v").map(v -> v.number(1e-6, 1e12) * 1000 / Money.UNIT).orElse(null)),
        HighestPrice.from(settings, variant),
        settings.find("min_bid").map(Value::price).orElse(-Money.MAX_PRICE),
        variant);
  }

  private static long slots(Value deadline, Duration slot) {
    long slots = deadline.duration().dividedBy(slot);
    if (slots > MOST_WAITING_SLOTS) {
      throw deadline.error("is over " + MOST_WAITING_SLOTS + " slots. Use a shorter one.");
    }
    return slots;
  }
}

package org.peerwatt.streams.metrics;

import static org.peerwatt.streams.metrics.Meters.MARKET;
import static org.peerwatt.streams.metrics.Meters.PARTICIPANT;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.peerwatt.avro.MeterTroubleRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.health.Condition;

/** Which of a market's meters need looking at, and since when. */
final class HealthMetrics {
  private static final String SINCE = "meter.trouble.since.seconds";

  private final Meters meters;

  /** The tags of each market's series of single meters. */
  private final Map<String, Set<List<String>>> named = new HashMap<>();

  HealthMetrics(Meters meters) {
    this.meters = meters;
  }

  void status(StatusRecord status) {
    String market = status.getMarket();
    for (Condition condition : Condition.values()) {
      if (condition != Condition.SOUND) {
        int count = status.getMeterConditions().getOrDefault(condition.label(), 0);
        meters.set("troubled.meters", count, MARKET, market, "condition", condition.label());
      }
    }
    meters.set("meter.imbalance.kwh", status.getImbalanceWh() / 1000.0, MARKET, market);

    Set<List<String>> now = new HashSet<>();
    for (MeterTroubleRecord meter : status.getTroubledMeters()) {
      String[] tags = {
        MARKET, market, PARTICIPANT, meter.getParticipant(), "condition", meter.getCondition()
      };
      meters.set(SINCE, (double) meter.getSince().getEpochSecond(), tags);
      now.add(List.of(tags));
    }
    for (List<String> tags : named.getOrDefault(market, Set.of())) {
      if (!now.contains(tags)) {
        meters.remove(SINCE, tags.toArray(String[]::new));
      }
    }
    named.put(market, now);
  }
}

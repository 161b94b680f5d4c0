package org.peerwatt.schemas.mapping;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.peerwatt.avro.MeterTroubleRecord;
import org.peerwatt.market.health.Condition;
import org.peerwatt.market.health.MeterHealth;

/** The health of a market's meters as fields of a record, and back. */
public final class Health {
  private Health() {}

  /** How many meters are in each condition, by its label. */
  public static Map<String, Integer> counts(MeterHealth health) {
    Map<String, Integer> counts = new TreeMap<>();
    health.counts().forEach((condition, count) -> counts.put(condition.label(), count));
    return counts;
  }

  /** The meters that it names. */
  public static List<MeterTroubleRecord> troubled(MeterHealth health) {
    return health.troubled().stream()
        .map(one -> new MeterTroubleRecord(one.participant(), one.condition().label(), one.since()))
        .toList();
  }

  /** The health that a record's fields hold. */
  public static MeterHealth of(
      Map<String, Integer> counts, List<MeterTroubleRecord> troubled, long imbalanceWh) {
    Map<Condition, Integer> found = new EnumMap<>(Condition.class);
    counts.forEach((label, count) -> found.put(condition(label), count));
    return new MeterHealth(
        found,
        troubled.stream()
            .map(
                one ->
                    new MeterHealth.Trouble(
                        one.getParticipant(), condition(one.getCondition()), one.getSince()))
            .toList(),
        imbalanceWh);
  }

  private static Condition condition(String label) {
    return Condition.valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}

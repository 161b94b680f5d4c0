package org.peerwatt.producers.gateway.devices;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Spelling;
import org.peerwatt.market.settings.Value;
import org.peerwatt.producers.mqtt.MqttMessage;
import org.peerwatt.producers.mqtt.MqttTopics;

/**
 * A battery behind evcc, which takes a mode and no power. A forced charge runs at full power until
 * the slot's energy is in. evcc drops a mode by itself after 60 seconds.
 *
 * @param modes those that this evcc and its battery know
 */
record Evcc(String root, Set<Mode> modes) implements Device {
  /** Three of evcc's default cycles, in each of which it publishes every value. */
  private static final Duration SILENCE = Duration.ofSeconds(90);

  /** Less than this is noise, and no reason to force a battery. */
  private static final double SLACK_W = 50;

  private static final String GRID = "/site/grid/power";
  private static final String SOLAR = "/site/pvPower";
  private static final String BATTERY = "/site/battery/power";
  private static final String LEVEL = "/site/battery/soc";
  private static final String STATUS = "/status";

  enum Mode {
    NORMAL,
    /** Does not discharge. */
    HOLD,
    /** Does not charge. */
    HOLDCHARGE,
    CHARGE,
    DISCHARGE
  }

  static Device from(Section keys) {
    return new Evcc(
        MqttTopics.root(keys, "evcc"),
        keys.find("modes")
            .map(Value::items)
            .map(all -> all.stream().map(mode -> mode.choice(Mode.class)))
            .map(all -> all.collect(Collectors.toSet()))
            .orElse(EnumSet.of(Mode.HOLD, Mode.HOLDCHARGE, Mode.CHARGE)));
  }

  @Override
  public List<String> topics() {
    return Stream.of(GRID, SOLAR, BATTERY, LEVEL, STATUS).map(path -> root + path).toList();
  }

  @Override
  public Optional<Sample> sample(LatestMessages messages) {
    return value(messages, GRID)
        .filter(grid -> !messages.text(root + STATUS).equals(Optional.of("offline")))
        .map(
            grid ->
                new Sample(
                    grid,
                    value(messages, SOLAR).orElse(null),
                    value(messages, BATTERY).map(discharge -> -discharge).orElse(null),
                    value(messages, LEVEL).orElse(null)));
  }

  @Override
  public MqttMessage command(Setpoint setpoint) {
    double wantedW = setpoint.batteryW();
    double ownW = -setpoint.demandW();
    // Self-consumption gives too little charge or too much, and the modes mirror each other.
    boolean more = wantedW > ownW;
    double sign = more ? 1 : -1;
    Mode force = more ? Mode.CHARGE : Mode.DISCHARGE;
    Mode hold = more ? Mode.HOLD : Mode.HOLDCHARGE;
    if (sign * wantedW > Math.max(0, sign * ownW) + SLACK_W
        && setpoint.behind()
        && setpoint.fullPowerAllowed()
        && modes.contains(force)) {
      return set(force);
    }
    boolean restIsCloser = sign * ownW < 0 && Math.abs(wantedW) < Math.abs(wantedW - ownW);
    return set(restIsCloser && modes.contains(hold) ? hold : Mode.NORMAL);
  }

  @Override
  public MqttMessage release() {
    return set(Mode.NORMAL);
  }

  private MqttMessage set(Mode mode) {
    return new MqttMessage(root + "/site/batteryMode/set", Spelling.of(mode));
  }

  private Optional<Double> value(LatestMessages messages, String path) {
    return messages.text(root + path, SILENCE).flatMap(LatestMessages::number);
  }
}

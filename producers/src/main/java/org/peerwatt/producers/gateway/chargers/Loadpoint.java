package org.peerwatt.producers.gateway.chargers;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.producers.mqtt.MqttLogin;

/**
 * One of evcc's chargers, as a gateway file sets it.
 *
 * @param sessionPrefix how the ids of its sessions start
 * @param fallbackMode what it is handed back in, if the member had it off
 * @param watchLogin for reading. A connection has one will, so each setting has a login of its own
 */
public record Loadpoint(
    String root,
    int number,
    String sessionPrefix,
    double maxAmps,
    double volts,
    String fallbackMode,
    MqttLogin watchLogin,
    MqttLogin modeLogin,
    MqttLogin currentLogin) {
  /** No car charges at less. */
  static final double LEAST_AMPS = 6;

  static final String OFF = "off";
  static final String NOW = "now";
  static final String MODE = "mode";
  static final String MAX_CURRENT = "maxCurrent";

  private static final double MOST_AMPS = 1000;
  private static final Map<String, String> FALLBACKS =
      new TreeMap<>(Map.of(NOW, NOW, "pv", "pv", "minpv", "minpv", "smart", "smart"));

  /**
   * Reads an item of {@code chargers}.
   *
   * @param login gives the same client id for the same role
   */
  public static Loadpoint from(Section keys, String root, Function<String, MqttLogin> login) {
    int number = (int) keys.get("loadpoint", "1").whole(1, 1000);
    return new Loadpoint(
        root,
        number,
        keys.find("session_prefix").map(Value::text).orElse(""),
        keys.number("max_amps", MOST_AMPS, LEAST_AMPS, MOST_AMPS),
        keys.number("volts", 230, 100, 277),
        keys.find("fallback_mode").map(mode -> mode.choice(FALLBACKS)).orElse(NOW),
        login.apply("charger " + number),
        login.apply(MODE + number),
        login.apply(MAX_CURRENT + number));
  }

  String topic(String key) {
    return root + "/loadpoints/" + number + "/" + key;
  }
}

package org.peerwatt.cli.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.peerwatt.cli.harness.Cli;
import org.peerwatt.cli.mqtt.Mosquitto;

/** Silent until a keep-alive, and then publishes only what changes or is asked for. */
final class SimulatedVictron extends SimulatedSite {
  private static final String OVERRIDE = "hub4/0/Overrides/Setpoint";

  /** How many releases go unheeded, as if lost on the way. */
  final AtomicInteger releasesToMiss = new AtomicInteger();

  volatile int dynamicEss;
  volatile Long override;
  private final String url;
  private final Map<String, String> published = new HashMap<>();
  private Instant awakeUntil = Instant.MIN;

  SimulatedVictron(Mosquitto broker) {
    url = broker.url;
    connect(broker, "+/gx1/#");
  }

  @Override
  String keys() {
    return "{name: victron, url: '" + url + "', portal_id: gx1}";
  }

  @Override
  long batteryW() {
    Long target = override;
    return Math.max(-POWER_W, Math.min(POWER_W, (target == null ? 0 : target) - LOAD_W));
  }

  @Override
  boolean released() {
    return override == null;
  }

  @Override
  void take(String topic, String text) {
    if (topic.equals("R/gx1/keepalive")) {
      awakeUntil = Instant.now().plusSeconds(60);
      if (!text.contains("suppress-republish")) {
        published.clear();
      }
    } else if (topic.startsWith("R/")) {
      published.remove(topic.substring("R/gx1/".length()));
    } else if (topic.startsWith("W/")) {
      JsonNode value = Cli.json(text).get("value");
      if (topic.equals("W/gx1/" + OVERRIDE)
          && !(value.isNull() && releasesToMiss.getAndDecrement() > 0)) {
        override = value.isNull() ? null : value.asLong();
      }
      commands.add(value.asText());
    }
  }

  @Override
  void report() {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("settings/0/Settings/DynamicEss/Mode", dynamicEss);
    values.put("system/0/Ac/Grid/NumberOfPhases", 3);
    values.put("system/0/Ac/Grid/L1/Power", gridW() - 300);
    values.put("system/0/Ac/Grid/L2/Power", 500);
    values.put("system/0/Ac/Grid/L3/Power", -200);
    values.put("system/0/Dc/Battery/Power", batteryW());
    values.put("system/0/Dc/Battery/Soc", 25.0);
    values.put(OVERRIDE, override);
    values.put("full_publish_completed", 1);
    if (Instant.now().isBefore(awakeUntil)) {
      values.forEach(
          (path, value) -> {
            String json = "{\"value\": " + value + "}";
            if (!json.equals(published.put(path, json))) {
              publish("N/gx1/" + path, json, false);
            }
          });
    }
  }
}

package org.peerwatt.cli.gateway;

import org.peerwatt.cli.mqtt.Mosquitto;

/** An evcc with one three-phase charger. It publishes its most current only when that changes. */
final class SimulatedLoadpoint extends SimulatedSite {
  private static final String TOPIC = "evcc/loadpoints/1/";

  volatile String mode;
  volatile String amps;
  private final String url;
  private String published;

  SimulatedLoadpoint(Mosquitto broker, String mode, String amps) {
    this.mode = mode;
    this.amps = amps;
    url = broker.url;
    connect(broker, TOPIC + "+/set");
  }

  String settings() {
    return mode + " " + amps;
  }

  @Override
  String keys() {
    return "{name: evcc, url: '" + url + "'}";
  }

  @Override
  long batteryW() {
    return 0;
  }

  @Override
  boolean released() {
    return settings().equals("pv 16");
  }

  @Override
  void take(String topic, String text) {
    if (topic.equals(TOPIC + "mode/set")) {
      mode = text;
    } else if (topic.equals(TOPIC + "maxCurrent/set") && Double.parseDouble(text) >= 6) {
      amps = text;
    }
    commands.add(text);
  }

  @Override
  void report() {
    if (!amps.equals(published)) {
      published = amps;
      publish(TOPIC + "maxCurrent", published, true);
    }
    publish(TOPIC + "mode", mode, true);
    publish(TOPIC + "connected", true, true);
    publish(TOPIC + "phasesActive", 3, true);
    publish(TOPIC + "chargePower", mode.equals("now") ? 690 * Double.parseDouble(amps) : 0, true);
  }
}

package org.peerwatt.cli.gateway;

import org.peerwatt.cli.mqtt.Mosquitto;

/** Publishes every value, retained, in each cycle. */
final class SimulatedEvcc extends SimulatedSite {
  private final String url;
  private volatile String mode = "normal";

  SimulatedEvcc(Mosquitto broker) {
    url = broker.url;
    connect(broker, "evcc/site/batteryMode/set");
  }

  @Override
  String keys() {
    return "{name: evcc, url: '" + url + "'}";
  }

  @Override
  long batteryW() {
    return switch (mode) {
      case "charge" -> POWER_W;
      case "hold" -> 0;
      default -> -LOAD_W;
    };
  }

  @Override
  boolean released() {
    return mode.equals("normal");
  }

  @Override
  void take(String topic, String text) {
    mode = text;
    commands.add(text);
  }

  @Override
  void report() {
    publish("evcc/site/grid/power", gridW(), true);
    publish("evcc/site/battery/power", -batteryW(), true);
    publish("evcc/site/battery/soc", 25, true);
    publish("evcc/site/pvPower", 0, true);
    publish("evcc/site/homePower", LOAD_W, true);
  }
}

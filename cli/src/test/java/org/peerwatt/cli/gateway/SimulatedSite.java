package org.peerwatt.cli.gateway;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.peerwatt.cli.mqtt.Mosquitto;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttMessage;

/**
 * A site with a steady load and a battery, large enough to show in slots of seconds. It keeps a
 * command for ever, so only a release ends one.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A device does not ask whether it was heard.
abstract class SimulatedSite implements AutoCloseable {
  /** Ten watt-hours a second. */
  static final int LOAD_W = 36_000;

  static final int POWER_W = 180_000;
  static final String BATTERY = "{capacity_kwh: 400, power_kw: 180}";

  /** Every command that came, in order. */
  final List<String> commands = new CopyOnWriteArrayList<>();

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private MqttLink link;

  /** The gateway file's block for this device. */
  abstract String keys();

  /** Charge is positive. */
  abstract long batteryW();

  abstract boolean released();

  abstract void take(String topic, String text);

  abstract void report();

  final long gridW() {
    return LOAD_W + batteryW();
  }

  final void connect(Mosquitto broker, String filter) {
    link = broker.client(filter, (topic, text) -> timer.execute(() -> take(topic, text)));
    timer.scheduleAtFixedRate(this::report, 0, 200, TimeUnit.MILLISECONDS);
  }

  final void publish(String topic, Object value, boolean retained) {
    link.publish(new MqttMessage(topic, String.valueOf(value), retained));
  }

  @Override
  public final void close() {
    link.close();
    timer.shutdownNow();
  }
}

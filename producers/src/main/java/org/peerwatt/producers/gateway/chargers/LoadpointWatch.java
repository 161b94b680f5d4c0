package org.peerwatt.producers.gateway.chargers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.peerwatt.producers.gateway.devices.LatestMessages;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttSession;

/** What evcc says of one loadpoint. It never writes. */
final class LoadpointWatch implements MqttLink.Listener, AutoCloseable {
  /** Three of evcc's default cycles. */
  private static final Duration SILENCE = Duration.ofSeconds(90);

  private static final int KEEP_ALIVE_SECONDS = 10;
  private static final int MAX_BYTES = 100;
  private static final String POWER = "chargePower";
  private static final String CONNECTED = "connected";
  private static final String PHASES = "phasesActive";
  private static final String MIN_CURRENT = "minCurrent";

  private final Loadpoint loadpoint;
  private final String status;
  private final MqttLink link;
  private final LatestMessages messages = new LatestMessages(System::nanoTime);
  private volatile String trouble = "Not connected yet.";

  /** A loadpoint at one moment. */
  record State(
      String mode, double maxAmps, double minAmps, double phases, double powerW, boolean plugged) {}

  LoadpointWatch(Loadpoint loadpoint) {
    this.loadpoint = loadpoint;
    status = loadpoint.root() + "/status";
    List<String> topics =
        Stream.concat(
                Stream.of(status),
                Stream.of(
                        Loadpoint.MODE,
                        Loadpoint.MAX_CURRENT,
                        MIN_CURRENT,
                        PHASES,
                        CONNECTED,
                        POWER)
                    .map(loadpoint::topic))
            .toList();
    link =
        new MqttLink(
            loadpoint.watchLogin(), new MqttSession(topics, false, null, KEEP_ALIVE_SECONDS), this);
    link.start();
  }

  /** Nothing unless evcc is known to be running. */
  Optional<State> state() {
    Optional<String> mode = messages.text(loadpoint.topic(Loadpoint.MODE));
    Optional<Double> maxAmps = positive(Loadpoint.MAX_CURRENT);
    if (mode.filter(text -> text.matches("[a-z]+")).isEmpty()
        || maxAmps.isEmpty()
        || messages.text(status).equals(Optional.of("offline"))) {
      return Optional.empty();
    }
    return messages
        .text(loadpoint.topic(POWER), SILENCE)
        .flatMap(LatestMessages::number)
        .map(
            powerW ->
                new State(
                    mode.orElseThrow(),
                    maxAmps.orElseThrow(),
                    positive(MIN_CURRENT).orElse(Loadpoint.LEAST_AMPS),
                    positive(PHASES).orElse(3.0),
                    Math.max(0, powerW),
                    !messages.text(loadpoint.topic(CONNECTED)).equals(Optional.of("false"))));
  }

  String whySilent() {
    return link.connected()
        ? "Check that evcc publishes %s, mode and maxCurrent.".formatted(loadpoint.topic(POWER))
        : trouble;
  }

  @Override
  public void connected(boolean resumed) {
    // The broker sends what it has retained.
  }

  /** evcc publishes a setting only when it changes, but a retained power may be weeks old. */
  @Override
  public void arrived(String topic, ByteBuffer payload, boolean stored) {
    if (!(stored && topic.equals(loadpoint.topic(POWER)))) {
      messages.put(topic, payload.remaining() > MAX_BYTES ? "" : UTF_8.decode(payload).toString());
    }
  }

  /** The settings are kept, since a broker that restarts may have lost them. */
  @Override
  public void lost(String why) {
    trouble = why;
    messages.put(loadpoint.topic(POWER), "");
  }

  @Override
  public void close() {
    link.close();
  }

  private Optional<Double> positive(String key) {
    return messages
        .text(loadpoint.topic(key))
        .flatMap(LatestMessages::number)
        .filter(value -> value > 0);
  }
}

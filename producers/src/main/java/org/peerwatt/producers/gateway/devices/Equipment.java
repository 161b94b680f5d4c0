package org.peerwatt.producers.gateway.devices;

import java.util.List;
import java.util.Optional;
import org.peerwatt.producers.mqtt.MqttMessage;

/**
 * The topics of anything that is commanded over MQTT and must be handed back. It holds no state:
 * its {@link DeviceLink} connects, remembers what was heard, repeats commands and releases.
 */
public interface Equipment {
  /** The topics to subscribe to, the one that matters most first. */
  List<String> topics();

  /** Hands it back to its own control. This is also the MQTT will. */
  MqttMessage release();

  /** What it must be asked every few seconds to keep publishing. These change nothing on it. */
  default List<MqttMessage> requests(LatestMessages messages) {
    return List.of();
  }

  /** Whether it says that a command still stands, so that a release must be repeated. */
  default boolean commanded(LatestMessages messages) {
    return false;
  }

  /** Why it must be left alone, with the remedy. */
  default Optional<String> objection(LatestMessages messages) {
    return Optional.empty();
  }
}

package org.peerwatt.producers.gateway.devices;

import java.util.Optional;
import org.peerwatt.producers.mqtt.MqttMessage;

/** Equipment that measures a site and steers its battery. */
public interface Device extends Equipment {
  /** The site's power, or nothing unless the power at the connection is known to be current. */
  Optional<Sample> sample(LatestMessages messages);

  /** The command that comes closest to a set-point, which may be {@link #release}. */
  MqttMessage command(Setpoint setpoint);
}

package org.peerwatt.producers.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A text to publish, at QoS 1.
 *
 * @param retained whether the broker keeps it for later subscribers
 */
public record MqttMessage(String topic, String text, boolean retained) {
  /** One that the broker does not keep. */
  public MqttMessage(String topic, String text) {
    this(topic, text, false);
  }

  byte[] payload() {
    return text.getBytes(UTF_8);
  }
}

package org.peerwatt.producers.mqtt;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a client asks of its broker at each connection.
 *
 * @param durable whether the broker keeps messages while the client is away, for which it must
 *     grant QoS 1
 * @param will what the broker publishes if the client vanishes
 * @param keepAliveSeconds the broker takes the client for vanished after one and a half times this
 */
public record MqttSession(
    List<String> filters, boolean durable, @Nullable MqttMessage will, int keepAliveSeconds) {}

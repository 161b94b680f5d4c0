package org.peerwatt.producers.intake;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttMessage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the broker's retained messages at their latest texts. Some brokers answer a message that
 * they forbid by disconnecting, so failures are retried ever more slowly and inputs still get by.
 */
final class RetainedTopics {
  private static final Logger LOG = LoggerFactory.getLogger(RetainedTopics.class);
  private static final long LONGEST_PAUSE_SECONDS = 60;

  private final MqttLink link;
  private final Map<String, String> wanted = new ConcurrentHashMap<>();
  private final Map<String, String> published = new HashMap<>();
  private final Map<String, Failures> failures = new HashMap<>();
  private final AtomicBoolean doubted = new AtomicBoolean();
  private int failuresInARow;

  private record Failures(int count, long retryAtNanos) {}

  RetainedTopics(MqttLink link) {
    this.link = link;
  }

  /** For any thread. */
  void set(String topic, String text) {
    wanted.put(topic, text);
  }

  /** For any thread, after a broker may have lost what it retained. */
  void publishAllAgain() {
    doubted.set(true);
  }

  /** Publishes what has changed. For one thread. */
  void publish() throws InterruptedException {
    if (doubted.getAndSet(false)) {
      published.clear();
    }
    for (Map.Entry<String, String> entry : wanted.entrySet()) {
      Failures before = failures.get(entry.getKey());
      if (link.connected()
          && !entry.getValue().equals(published.get(entry.getKey()))
          && (before == null || System.nanoTime() - before.retryAtNanos() >= 0)) {
        publish(entry.getKey(), entry.getValue(), before == null ? 0 : before.count());
      }
    }
  }

  private void publish(String topic, String text, int failed) throws InterruptedException {
    if (link.publish(new MqttMessage(topic, text, true)).join()) {
      published.put(topic, text);
      failures.remove(topic);
      failuresInARow = 0;
      return;
    }
    if (failed == 1) {
      LOG.warn("The MQTT broker does not take {}. Let the bridge write and retain it.", topic);
    }
    failures.put(topic, new Failures(failed + 1, System.nanoTime() + pauseNanos(2 * failed)));
    TimeUnit.NANOSECONDS.sleep(pauseNanos(failuresInARow++));
  }

  private static long pauseNanos(int doublings) {
    return TimeUnit.SECONDS.toNanos(Math.min(LONGEST_PAUSE_SECONDS, 1L << Math.min(doublings, 30)));
  }
}

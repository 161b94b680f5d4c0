package org.peerwatt.producers.gateway.devices;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttLogin;
import org.peerwatt.producers.mqtt.MqttMessage;
import org.peerwatt.producers.mqtt.MqttSession;

/**
 * The connection to one piece of equipment, which sees to it that no command outlives its reason. A
 * connection has one will, so each piece needs a link of its own.
 */
public final class DeviceLink implements AutoCloseable {
  private static final int KEEP_ALIVE_SECONDS = 10;
  private static final int MAX_BYTES = 1000;
  private static final Duration REPEAT = Duration.ofSeconds(5);
  private static final Duration SHORTEST_GAP = Duration.ofSeconds(1);
  private static final Duration RELEASE_WITHIN = Duration.ofSeconds(3);

  private final Equipment equipment;
  private final @Nullable Consumer<MqttMessage> dryRun;
  private final LatestMessages messages = new LatestMessages(System::nanoTime);
  private final MqttLink link;
  private volatile String trouble = "Not connected yet.";
  private @Nullable MqttMessage sent;
  private long sentAt;
  private long askedAt;
  private boolean closed;

  /**
   * Does nothing until it is started.
   *
   * @param dryRun if not null, takes the commands in the equipment's place
   */
  public DeviceLink(Equipment equipment, MqttLogin login, @Nullable Consumer<MqttMessage> dryRun) {
    this.equipment = equipment;
    this.dryRun = dryRun;
    MqttMessage will = dryRun == null ? equipment.release() : null;
    link =
        new MqttLink(
            login,
            new MqttSession(equipment.topics(), false, will, KEEP_ALIVE_SECONDS),
            new Listener());
  }

  public void start() {
    link.start();
  }

  public LatestMessages messages() {
    return messages;
  }

  /** What to tell a member while the equipment gives no values. */
  public String whySilent() {
    return link.connected()
        ? "Check that it publishes " + equipment.topics().get(0) + "."
        : trouble;
  }

  /** Call several times a second with what should stand now. It never blocks. */
  @SuppressWarnings("FutureReturnValueIgnored") // What is lost with a connection is sent afresh.
  public synchronized void keep(MqttMessage command) {
    if (closed || !link.connected()) {
      return;
    }
    long now = System.nanoTime();
    if (now - askedAt >= REPEAT.toNanos()) {
      askedAt = now;
      equipment.requests(messages).forEach(link::publish);
    }
    boolean release = command.equals(equipment.release());
    boolean due;
    if (command.equals(sent)) {
      boolean needed =
          !release || (equipment.commanded(messages) && equipment.objection(messages).isEmpty());
      due = needed && dryRun == null && now - sentAt >= REPEAT.toNanos();
    } else {
      due =
          release
              || sent == null
              || sent.equals(equipment.release())
              || now - sentAt >= SHORTEST_GAP.toNanos();
    }
    if (due) {
      send(command);
      sent = command;
      sentAt = now;
    }
  }

  /** Releases. If that is not acknowledged it says no goodbye, so that the will follows. */
  @Override
  public synchronized void close() {
    closed = true;
    if (send(equipment.release())
            .completeOnTimeout(false, RELEASE_WITHIN.toMillis(), TimeUnit.MILLISECONDS)
            .join()
        || !link.connected()) {
      link.close();
    }
  }

  private CompletableFuture<Boolean> send(MqttMessage command) {
    if (dryRun == null) {
      return link.publish(command);
    }
    if (!command.equals(sent)) {
      dryRun.accept(command);
    }
    return CompletableFuture.completedFuture(true);
  }

  /** A broker that crashed sent no will, so each connection starts by stating what should stand. */
  private synchronized void startAfresh() {
    sent = null;
    askedAt = System.nanoTime() - REPEAT.toNanos();
  }

  private final class Listener implements MqttLink.Listener {
    @Override
    public void connected(boolean resumed) {
      startAfresh();
    }

    /** A retained value may be the last of a device that died weeks ago. */
    @Override
    public void arrived(String topic, ByteBuffer payload, boolean stored) {
      if (!stored) {
        messages.put(
            topic, payload.remaining() > MAX_BYTES ? "" : UTF_8.decode(payload).toString());
      }
    }

    @Override
    public void lost(String why) {
      trouble = why;
      messages.clear();
    }
  }
}

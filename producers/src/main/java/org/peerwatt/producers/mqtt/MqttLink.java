package org.peerwatt.producers.mqtt;

import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.peerwatt.schemas.cluster.UnreachableException;

/** Stays connected to a broker, and passes its messages on in order, on a thread of its own. */
public final class MqttLink implements AutoCloseable {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

  private final MqttLogin login;
  private final MqttSession session;
  private final Listener listener;
  private final Thread thread = new Thread(this::run, "peerwatt-mqtt");
  private volatile @Nullable MqttConnection connection;
  private volatile boolean closed;

  /** Hears what happens on a link, from one thread at a time. */
  public interface Listener {
    /**
     * Comes before a connection's first message.
     *
     * @param resumed whether the broker had kept the session
     */
    void connected(boolean resumed);

    /**
     * Takes a message, which is acknowledged once this returns. An exception ends the connection.
     *
     * @param stored whether it is the broker's retained copy, sent because of the subscription
     */
    void arrived(String topic, ByteBuffer payload, boolean stored) throws InterruptedException;

    /** The connection has ended, or an attempt at one has failed. Another follows. */
    void lost(String why);
  }

  /** Does nothing until it is started. */
  public MqttLink(MqttLogin login, MqttSession session, Listener listener) {
    this.login = login;
    this.session = session;
    this.listener = listener;
    thread.setDaemon(true);
  }

  /** Connects in the background, for as long as it takes. */
  public void start() {
    thread.start();
  }

  /**
   * Connects before it returns.
   *
   * @throws UnreachableException if this first attempt fails
   */
  public void startConnected() {
    connection = connect();
    start();
  }

  public boolean connected() {
    MqttConnection now = connection;
    return now != null && now.end() == null;
  }

  /** Completes with whether the broker has the message. Nothing waits for a later connection. */
  public CompletableFuture<Boolean> publish(MqttMessage message) {
    MqttConnection now = connection;
    return now == null || now.end() != null
        ? CompletableFuture.completedFuture(false)
        : now.publish(message);
  }

  /** Disconnects in good order, so the will is not published. */
  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    drop();
  }

  private MqttConnection connect() {
    MqttConnection next = new MqttConnection(login, session.will());
    try {
      listener.connected(next.open(session));
      return next;
    } catch (RuntimeException e) {
      next.close();
      throw e;
    }
  }

  private void run() {
    long pauseMs = FIRST_PAUSE.toMillis();
    try {
      while (!closed) {
        String why;
        try {
          MqttConnection now = connection;
          if (now == null) {
            now = connect();
            connection = now;
          }
          pauseMs = FIRST_PAUSE.toMillis();
          why = "The connection to %s is lost (%s).".formatted(login, deliver(now));
        } catch (RuntimeException e) {
          why = e instanceof UnreachableException ? String.valueOf(e.getMessage()) : e.toString();
        }
        drop();
        if (!closed) {
          listener.lost(why);
          Thread.sleep(pauseMs);
          pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE.toMillis());
        }
      }
    } catch (InterruptedException e) {
      drop();
    }
  }

  /** Returns why the connection ended. */
  private String deliver(MqttConnection from) throws InterruptedException {
    while (true) {
      Mqtt3Publish message = from.next();
      String end = from.end();
      if (end != null) {
        return end;
      }
      if (message != null) {
        listener.arrived(
            message.getTopic().toString(),
            message.getPayload().orElse(ByteBuffer.allocate(0)),
            message.isRetain());
        message.acknowledge();
      }
    }
  }

  private synchronized void drop() {
    MqttConnection old = connection;
    connection = null;
    if (old != null) {
      old.close();
    }
  }
}

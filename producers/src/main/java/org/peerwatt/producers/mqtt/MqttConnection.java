package org.peerwatt.producers.mqtt;

import static java.util.Objects.requireNonNullElse;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3ClientBuilder;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import com.hivemq.client.mqtt.mqtt3.message.subscribe.Mqtt3Subscription;
import com.hivemq.client.mqtt.mqtt3.message.subscribe.suback.Mqtt3SubAckReturnCode;
import io.reactivex.Flowable;
import io.reactivex.disposables.Disposable;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.peerwatt.schemas.cluster.UnreachableException;

/**
 * One connection to a broker. Nothing outlives it: the broker sends again what was not
 * acknowledged, and a command that was not sent is not sent late.
 */
final class MqttConnection implements AutoCloseable {
  private static final int ANSWER_SECONDS = 20;
  private static final int GOODBYE_SECONDS = 2;

  /** A broker paces QoS 1 by the acknowledgements, but nothing paces QoS 0. */
  private static final long MAX_WAITING_BYTES = 32 << 20;

  private static final int BYTES_PER_MESSAGE = 1000;

  private final MqttLogin login;
  private final Mqtt3AsyncClient client;
  private final Disposable arrivals;
  private final BlockingQueue<Mqtt3Publish> waiting = new LinkedBlockingQueue<>();
  private final AtomicLong waitingBytes = new AtomicLong();
  private final Set<CompletableFuture<Boolean>> unanswered = ConcurrentHashMap.newKeySet();
  private volatile @Nullable String end;

  MqttConnection(MqttLogin login, @Nullable MqttMessage will) {
    this.login = login;
    Mqtt3ClientBuilder builder =
        login.client().addDisconnectedListener(lost -> ended(reason(lost.getCause())));
    client = (will == null ? builder : builder.willPublish(packet(will))).buildAsync();
    // Before connecting, because a kept session's messages come ahead of any subscription.
    arrivals =
        client
            .toRx()
            .publishes(MqttGlobalPublishFilter.ALL, true)
            .doOnError(failure -> ended(reason(failure)))
            // An error that met the disposal would be printed as a crash.
            .onErrorResumeNext(Flowable.empty())
            .subscribe(this::queue);
  }

  /** Connects and subscribes, and tells whether the broker had kept the session. */
  boolean open(MqttSession session) {
    try {
      boolean resumed =
          within(
                  2 * ANSWER_SECONDS,
                  client
                      .connectWith()
                      .cleanSession(!session.durable())
                      .keepAlive(session.keepAliveSeconds())
                      .send())
              .isSessionPresent();
      subscribe(session);
      return resumed;
    } catch (CompletionException e) {
      throw new UnreachableException(
          "The MQTT broker at %s cannot be used (%s). Check its URL and the credentials."
              .formatted(login, reason(e)),
          e);
    }
  }

  /** Why the connection has ended, or null while it stands. */
  @Nullable String end() {
    return end;
  }

  /** The next message, which the caller acknowledges, or null if none comes soon. */
  @Nullable Mqtt3Publish next() throws InterruptedException {
    Mqtt3Publish message = waiting.poll(100, TimeUnit.MILLISECONDS);
    if (message != null) {
      waitingBytes.addAndGet(-weight(message));
    }
    return message;
  }

  /** Completes with whether the broker acknowledged the message. */
  @SuppressWarnings("CollectionUndefinedEquality") // The very same future is meant.
  CompletableFuture<Boolean> publish(MqttMessage message) {
    CompletableFuture<Boolean> answer =
        client
            .publish(packet(message))
            .handle((sent, failure) -> failure == null)
            .completeOnTimeout(false, ANSWER_SECONDS, TimeUnit.SECONDS);
    unanswered.add(answer);
    if (end != null) {
      answer.complete(false);
    }
    return answer.whenComplete((taken, failure) -> unanswered.remove(answer));
  }

  /** Says goodbye, so that the broker drops the will. */
  @Override
  public void close() {
    client
        .disconnect()
        .orTimeout(GOODBYE_SECONDS, TimeUnit.SECONDS)
        .handle((done, failure) -> end = requireNonNullElse(end, "closed"))
        .join();
    // With nobody listening the client acknowledges whatever comes.
    if (!client.getState().isConnected()) {
      arrivals.dispose();
    }
  }

  /** A broker may refuse a subscription or lower its QoS, and still answer that all is well. */
  private void subscribe(MqttSession session) {
    List<Mqtt3SubAckReturnCode> codes;
    try {
      codes =
          within(
                  ANSWER_SECONDS,
                  client
                      .subscribeWith()
                      .addSubscriptions(session.filters().stream().map(MqttConnection::atQos1))
                      .send())
              .getReturnCodes();
    } catch (CompletionException e) {
      if (!(e.getCause() instanceof Mqtt3SubAckException refusal)) {
        throw e;
      }
      codes = refusal.getMqttMessage().getReturnCodes();
    }
    for (int i = 0; i < Math.min(codes.size(), session.filters().size()); i++) {
      if (codes.get(i).isError()
          || (session.durable() && codes.get(i) == Mqtt3SubAckReturnCode.SUCCESS_MAXIMUM_QOS_0)) {
        throw new UnreachableException(
            "The MQTT broker at %s does not grant %s at QoS 1, so messages would be lost."
                    .formatted(login, session.filters().get(i))
                + " Check its ACLs and its highest QoS.");
      }
    }
  }

  /** In a durable session the client would keep what it was sending for a later connection. */
  private void ended(String why) {
    end = why;
    unanswered.forEach(answer -> answer.complete(false));
  }

  private void queue(Mqtt3Publish message) {
    if (message.getQos() != MqttQos.AT_MOST_ONCE || waitingBytes.get() < MAX_WAITING_BYTES) {
      waitingBytes.addAndGet(weight(message));
      waiting.add(message);
    }
  }

  private static long weight(Mqtt3Publish message) {
    return (long) BYTES_PER_MESSAGE
        + message.getTopic().toByteBuffer().remaining()
        + message.getPayload().map(ByteBuffer::remaining).orElse(0);
  }

  private static Mqtt3Subscription atQos1(String filter) {
    return Mqtt3Subscription.builder().topicFilter(filter).qos(MqttQos.AT_LEAST_ONCE).build();
  }

  private static Mqtt3Publish packet(MqttMessage message) {
    return Mqtt3Publish.builder()
        .topic(message.topic())
        .payload(message.payload())
        .qos(MqttQos.AT_LEAST_ONCE)
        .retain(message.retained())
        .build();
  }

  private static <T> T within(int seconds, CompletableFuture<T> answer) {
    return answer.orTimeout(seconds, TimeUnit.SECONDS).join();
  }

  private static String reason(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }
}

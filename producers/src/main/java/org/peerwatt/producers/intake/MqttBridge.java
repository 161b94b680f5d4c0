package org.peerwatt.producers.intake;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttLogin;
import org.peerwatt.producers.mqtt.MqttSession;
import org.peerwatt.producers.mqtt.MqttTopics;
import org.peerwatt.schemas.cluster.Cluster;
import org.peerwatt.schemas.cluster.Publisher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries JSON inputs from {@code ROOT/MARKET/PARTICIPANT/KIND} and {@code ROOT/MARKET/KIND} to
 * Kafka. A message is acknowledged only once Kafka has it, and the MQTT broker keeps the rest while
 * the bridge is away.
 */
public final class MqttBridge implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MqttBridge.class);
  private static final int KEEP_ALIVE_SECONDS = 60;

  private final MqttTopics topics;
  private final MqttLink link;
  private volatile @Nullable InstructionRelay relay;

  /** Where the MQTT broker is, and who the bridge is to it. */
  public record Account(
      String url, String clientId, @Nullable String username, @Nullable String password) {
    @Override
    public String toString() {
      return url;
    }
  }

  /** Connects and subscribes. */
  public MqttBridge(Publisher publisher, Account account, String root) {
    MqttLogin.fault(account.url())
        .ifPresent(
            fault -> {
              throw new BadInputException("--url: " + fault);
            });
    if (!MqttTopics.allows(root)) {
      throw new BadInputException("--root: give a root without wildcards, such as peerwatt.");
    }
    if (account.clientId().isEmpty()) {
      throw new BadInputException("--client-id: is empty. Give one, such as peerwatt-bridge.");
    }
    topics = new MqttTopics(root);
    link =
        new MqttLink(
            new MqttLogin(
                account.url(), account.clientId(), account.username(), account.password()),
            new MqttSession(List.of(root + "/#"), true, null, KEEP_ALIVE_SECONDS),
            new Listener(new MqttIntake(publisher, root)));
    link.startConnected();
  }

  /**
   * Also publishes each market's slots, instructions and answers, as far as Kafka lets it read
   * them.
   */
  public MqttBridge(Cluster cluster, Publisher publisher, Account account, String root) {
    this(publisher, account, root);
    relay = new InstructionRelay(cluster, link, topics);
  }

  @Override
  public void close() {
    InstructionRelay running = relay;
    if (running != null) {
      running.close();
    }
    link.close();
  }

  private final class Listener implements MqttLink.Listener {
    private final MqttIntake intake;
    private boolean resumed;
    private String trouble = "";

    Listener(MqttIntake intake) {
      this.intake = intake;
    }

    @Override
    public void connected(boolean sessionKept) {
      resumed = sessionKept;
      trouble = "";
      InstructionRelay running = relay;
      if (running != null) {
        running.publishAllAgain();
      }
    }

    /** A session that was kept has already had each retained message, when it was published. */
    @Override
    public void arrived(String topic, ByteBuffer payload, boolean stored)
        throws InterruptedException {
      if (!(stored && resumed)) {
        intake.carry(topic, payload, stored);
      }
    }

    @Override
    public void lost(String why) {
      if (!why.equals(trouble)) {
        LOG.warn("{} Trying again.", why);
      }
      trouble = why;
    }
  }
}

package org.peerwatt.producers.intake;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallbackExtended;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.JournalRecord;
import org.peerwatt.market.definition.MarketDefinition;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Cause;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.units.RuleSet;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.cluster.UnreachableException;
import org.peerwatt.schemas.mapping.Rejections;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries JSON inputs from {@code ROOT/MARKET/PARTICIPANT/KIND} and {@code ROOT/MARKET/grid-prices}
 * to Kafka. A message is acknowledged only once Kafka has it, and the MQTT broker keeps the rest
 * while the bridge is away.
 */
public final class MqttBridge implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MqttBridge.class);

  private final Publisher publisher;
  private final String root;
  private final MqttAsyncClient client;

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
    this.publisher = publisher;
    this.root = root;
    if (account.url().contains("@")) {
      throw new BadInputException(
          "--url: must hold no password. Use --username and --password-file.");
    }
    MqttConnectOptions options = new MqttConnectOptions();
    options.setCleanSession(false);
    options.setAutomaticReconnect(true);
    options.setMaxReconnectDelay(5000);
    options.setConnectionTimeout(10);
    if (account.username() != null) {
      options.setUserName(account.username());
      options.setPassword(requireNonNullElse(account.password(), "").toCharArray());
    }
    try {
      client = new MqttAsyncClient(account.url(), account.clientId(), new MemoryPersistence());
      client.setCallback(new Listener());
      client.connect(options).waitForCompletion();
      IMqttToken subscription = client.subscribe(root + "/#", 1);
      subscription.waitForCompletion();
      if (!granted(subscription)) {
        close();
        throw new UnreachableException(refusal());
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "--url, --root: give a URL such as tcp://localhost:1883, and a root without wildcards.",
          e);
    } catch (MqttException e) {
      throw new UnreachableException(
          "The MQTT broker at "
              + account.url()
              + " cannot be used ("
              + e.getMessage()
              + "). Check --url and the credentials.",
          e);
    }
  }

  @Override
  public void close() throws MqttException {
    if (client.isConnected()) {
      client.disconnect().waitForCompletion();
    }
    client.close(true);
  }

  /** A broker may refuse a subscription or lower its QoS, and the client calls either a success. */
  private static boolean granted(IMqttToken subscription) {
    return subscription.getGrantedQos()[0] == 1;
  }

  private String refusal() {
    return "The MQTT broker at "
        + client.getServerURI()
        + " does not grant "
        + root
        + "/# at QoS 1, so messages would be lost. Check its ACLs and its highest QoS.";
  }

  private void carry(String topic, byte[] payload) {
    List<String> levels =
        List.of(topic.substring(Math.min(topic.length(), root.length() + 1)).split("/", -1));
    String market = MarketDefinition.isId(levels.get(0)) ? levels.get(0) : "";
    String participant =
        levels.size() > 2 ? String.join("/", levels.subList(1, levels.size() - 1)) : null;
    try {
      InputKind kind =
          InputKind.labelled(levels.get(levels.size() - 1))
              .filter(
                  found ->
                      !market.isEmpty()
                          && levels.size() > 1
                          && (found == InputKind.GRID_PRICES) == (participant == null))
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "Publish to "
                              + root
                              + "/MARKET/PARTICIPANT/readings, registers, forecasts or orders, or to "
                              + root
                              + "/MARKET/grid-prices."));
      List<Input> inputs = kind.parse(payload, participant);
      // The MQTT broker's access rules see only the topic.
      if (!inputs.stream()
          .allMatch(input -> Objects.equals(participant, InputKind.participant(input)))) {
        throw new BadInputException("The message names another participant than its topic does.");
      }
      kind.publish(publisher, market, inputs);
    } catch (BadInputException e) {
      JournalRecord place =
          new JournalRecord(
              market,
              "mqtt:" + topic.substring(0, Math.min(500, topic.length())),
              -1,
              -1L,
              Instant.now(),
              List.of(),
              null,
              RuleSet.CURRENT.number());
      publisher.await(
          publisher.send(
              Topics.REJECTED,
              market,
              Rejections.of(place, Cause.UNREADABLE, String.valueOf(e.getMessage()), payload)));
    }
  }

  private final class Listener implements MqttCallbackExtended, IMqttActionListener {
    /** An exception drops the connection with the message unacknowledged, so it comes again. */
    @Override
    public void messageArrived(String topic, MqttMessage message) {
      carry(topic, message.getPayload());
    }

    @Override
    public void connectComplete(boolean again, String url) {
      try {
        if (again) {
          client.subscribe(root + "/#", 1, null, this);
        }
      } catch (MqttException e) {
        connectionLost(e);
      }
    }

    @Override
    public void onSuccess(IMqttToken subscription) {
      if (!granted(subscription)) {
        LOG.error(refusal());
      }
    }

    @Override
    public void onFailure(IMqttToken subscription, Throwable cause) {
      connectionLost(cause);
    }

    @Override
    public void connectionLost(Throwable cause) {
      LOG.warn("The MQTT connection is lost; trying again: {}", cause.toString());
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {
      // The bridge publishes nothing to MQTT.
    }
  }
}

package org.peerwatt.producers.gateway.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.intake.InputKind;
import org.peerwatt.producers.mqtt.MqttLink;
import org.peerwatt.producers.mqtt.MqttLogin;
import org.peerwatt.producers.mqtt.MqttMessage;
import org.peerwatt.producers.mqtt.MqttSession;
import org.peerwatt.producers.mqtt.MqttTopics;
import org.peerwatt.schemas.cluster.UnreachableException;

/**
 * Speaks to the platform's MQTT bridge. A broker acknowledges even what nobody has subscribed to,
 * so readings wait until the bridge's retained message shows that this broker knows the bridge.
 */
public final class MqttUplink implements Uplink {
  private static final int KEEP_ALIVE_SECONDS = 20;
  private static final Duration CHECK = Duration.ofMillis(500);

  private final String slots;
  private final String readings;
  private final String chargers;
  private final MarketNews news;
  private final MqttLink link;
  private volatile String trouble = "Not connected yet.";
  private volatile boolean bridged;
  private volatile @Nullable BadInputException unreadable;

  /** Connects in the background. Only a member that is charging asks for charger instructions. */
  public MqttUplink(MqttLogin login, MqttTopics topics, Member member, boolean charging) {
    slots = topics.slots(member.market());
    readings = topics.member(member.market(), member.participant(), InputKind.READINGS.label());
    news = new MarketNews(member);
    String instructions =
        topics.member(member.market(), member.participant(), MqttTopics.INSTRUCTIONS);
    chargers =
        topics.member(member.market(), member.participant(), MqttTopics.CHARGER_INSTRUCTIONS);
    List<String> filters =
        charging ? List.of(slots, instructions, chargers) : List.of(slots, instructions);
    link =
        new MqttLink(
            login, new MqttSession(filters, false, null, KEEP_ALIVE_SECONDS), new Listener());
    link.start();
  }

  @Override
  public MarketNews news() {
    return news;
  }

  @Override
  public Duration refresh() {
    requireBridge();
    news.heard();
    BadInputException fault = unreadable;
    if (fault != null) {
      throw fault;
    }
    return CHECK;
  }

  @Override
  public void send(String json) {
    requireBridge();
    if (!link.publish(new MqttMessage(readings, json)).join()) {
      throw new UnreachableException("The MQTT broker does not take " + readings + ".");
    }
  }

  @Override
  public void close() {
    link.close();
  }

  private void requireBridge() {
    if (!link.connected()) {
      throw new UnreachableException(trouble);
    }
    if (!bridged) {
      throw new UnreachableException(
          "Nothing is on %s yet. Check the market, the root, and that 'peerwatt mqtt' runs."
              .formatted(slots));
    }
  }

  private final class Listener implements MqttLink.Listener {
    @Override
    public void connected(boolean resumed) {
      bridged = false;
    }

    /** An empty message removes a retained one. */
    @Override
    public void arrived(String topic, ByteBuffer payload, boolean stored) {
      String json = UTF_8.decode(payload).toString();
      try {
        if (topic.equals(slots)) {
          bridged = false;
          news.takeGrid(json);
          bridged = true;
        } else if (topic.equals(chargers)) {
          news.takeChargerInstructions(json.isEmpty() ? "[]" : json);
        } else {
          news.takeInstructions(json.isEmpty() ? "[]" : json);
        }
        unreadable = null;
      } catch (BadInputException e) {
        unreadable = e;
      }
    }

    @Override
    public void lost(String why) {
      trouble = why;
    }
  }
}

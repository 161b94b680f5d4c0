package org.peerwatt.producers.mqtt;

import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;

/** The topics under one root, on which a bridge and its members agree. */
public record MqttTopics(String root) {
  /** The last level of a member's instructions. */
  public static final String INSTRUCTIONS = "instructions";

  /** The last level of what a member's chargers are told. */
  public static final String CHARGER_INSTRUCTIONS = "charger-instructions";

  /** The last level of the answers to a member's charging sessions. */
  public static final String SESSION_ANSWERS = "session-answers";

  /** The last level of a market's slot length and zone. */
  public static final String SLOTS = "slots";

  /** Whether a text can be part of a topic. A broker disconnects a client that gets this wrong. */
  public static boolean allows(String text) {
    return text.codePoints()
        .noneMatch(
            point ->
                point == '+'
                    || point == '#'
                    || Character.isISOControl(point)
                    || Character.getType(point) == Character.SURROGATE
                    || (point >= 0xFDD0 && point <= 0xFDEF)
                    || (point & 0xFFFE) == 0xFFFE);
  }

  /** The optional key {@code root} of a block. */
  public static String root(Section keys, String fallback) {
    String root = keys.find("root").map(Value::text).orElse(fallback);
    if (!allows(root)) {
      throw keys.get("root", fallback)
          .error("give one without wildcards, such as " + fallback + ".");
    }
    return root;
  }

  public String slots(String market) {
    return root + "/" + market + "/" + SLOTS;
  }

  /** A member's topic for a kind of input, or for its instructions. */
  public String member(String market, String participant, String kind) {
    return root + "/" + market + "/" + participant + "/" + kind;
  }
}

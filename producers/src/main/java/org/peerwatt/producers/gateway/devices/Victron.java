package org.peerwatt.producers.gateway.devices;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Value;
import org.peerwatt.producers.mqtt.MqttMessage;
import org.peerwatt.schemas.mapping.Json;

/**
 * A Victron ESS on Venus OS 3.50 or later. It publishes a value only when that changes or is asked
 * for, so a value stands for as long as the grid's power is answered.
 */
record Victron(String portalId) implements Device {
  private static final Duration SILENCE = Duration.ofSeconds(20);
  private static final Duration ASK_ALL = Duration.ofMinutes(10);
  private static final String COMPLETE = "full_publish_completed";
  private static final List<String> GRID = phases("Grid");
  private static final String PHASES = "system/0/Ac/Grid/NumberOfPhases";
  private static final String BATTERY = "system/0/Dc/Battery/Power";
  private static final String LEVEL = "system/0/Dc/Battery/Soc";
  private static final String DYNAMIC_ESS = "settings/0/Settings/DynamicEss/Mode";
  private static final List<String> SOLAR =
      Stream.of(List.of("system/0/Dc/Pv/Power"), phases("PvOnGrid"), phases("PvOnOutput"))
          .flatMap(List::stream)
          .toList();

  /** Held in memory, unlike the setting {@code CGwacs/AcPowerSetPoint}, which wears the flash. */
  private static final String OVERRIDE = "hub4/0/Overrides/Setpoint";

  static Device from(Section keys) {
    Value id = keys.get("portal_id", "c0619ab12345");
    if (!id.text().matches("[\\w-]{1,64}")) {
      throw id.error("is not a portal id. Copy it from Settings, VRM online portal.");
    }
    return new Victron(id.text());
  }

  @Override
  public List<String> topics() {
    return Stream.of(GRID, SOLAR, List.of(PHASES, BATTERY, LEVEL, DYNAMIC_ESS, OVERRIDE, COMPLETE))
        .flatMap(List::stream)
        .map(path -> topic("N", path))
        .toList();
  }

  /** A keep-alive with no options has every value published again. */
  @Override
  public List<MqttMessage> requests(LatestMessages messages) {
    boolean complete =
        answers(messages) && messages.text(topic("N", COMPLETE), ASK_ALL).isPresent();
    String options = complete ? "{\"keepalive-options\": [\"suppress-republish\"]}" : "";
    return List.of(
        new MqttMessage(topic("R", "keepalive"), options),
        new MqttMessage(topic("R", GRID.get(0)), ""),
        new MqttMessage(topic("R", OVERRIDE), ""));
  }

  @Override
  public Optional<Sample> sample(LatestMessages messages) {
    int phases = value(messages, PHASES).orElse(1.0).intValue();
    if (!answers(messages)
        || GRID.stream()
            .limit(Math.max(1, phases))
            .anyMatch(one -> value(messages, one).isEmpty())) {
      return Optional.empty();
    }
    return sum(messages, GRID)
        .map(
            grid ->
                new Sample(
                    grid,
                    sum(messages, SOLAR).orElse(null),
                    value(messages, BATTERY).orElse(null),
                    value(messages, LEVEL).orElse(null)));
  }

  @Override
  public MqttMessage command(Setpoint setpoint) {
    return new MqttMessage(
        topic("W", OVERRIDE), "{\"value\": " + Math.round(setpoint.gridW()) + "}");
  }

  @Override
  public MqttMessage release() {
    return new MqttMessage(topic("W", OVERRIDE), "{\"value\": null}");
  }

  @Override
  public boolean commanded(LatestMessages messages) {
    return value(messages, OVERRIDE).isPresent();
  }

  @Override
  public Optional<String> objection(LatestMessages messages) {
    return value(messages, DYNAMIC_ESS)
        .filter(mode -> mode != 0)
        .map(mode -> "Dynamic ESS is on, and writes the same set-point. Turn it off.");
  }

  private boolean answers(LatestMessages messages) {
    return messages.text(topic("N", GRID.get(0)), SILENCE).isPresent();
  }

  private Optional<Double> sum(LatestMessages messages, List<String> paths) {
    return paths.stream().flatMap(path -> value(messages, path).stream()).reduce(Double::sum);
  }

  /** A value that is not there is null, and one of a part that has gone is an empty message. */
  private Optional<Double> value(LatestMessages messages, String path) {
    try {
      String text = messages.text(topic("N", path)).orElse("");
      return LatestMessages.number(Json.MAPPER.readTree(text).path("value").asText());
    } catch (JsonProcessingException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  private String topic(String verb, String path) {
    return verb + "/" + portalId + "/" + path;
  }

  private static List<String> phases(String meter) {
    return Stream.of(1, 2, 3).map(n -> "system/0/Ac/" + meter + "/L" + n + "/Power").toList();
  }
}

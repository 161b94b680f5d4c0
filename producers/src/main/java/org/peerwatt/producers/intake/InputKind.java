package org.peerwatt.producers.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.charging.Session;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.connection.Limits;
import org.peerwatt.market.connection.Restriction;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.journal.Plausibility;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.readings.Quantity;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.market.settings.Node;
import org.peerwatt.market.settings.Section;
import org.peerwatt.market.settings.Spelling;
import org.peerwatt.market.settings.Value;
import org.peerwatt.market.units.Money;
import org.peerwatt.schemas.cluster.Publisher;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;

/** An input that can be sent as JSON. Its keys are the fields of its topic's record. */
public enum InputKind {
  READINGS(Topics.READINGS),
  REGISTERS(Topics.REGISTERS),
  FORECASTS(Topics.FORECASTS),
  ORDERS(Topics.ORDERS),
  GRID_PRICES(Topics.GRID_PRICES),
  SESSIONS(Topics.SESSIONS),
  LIMITS(Topics.LIMITS);

  /** The most inputs in one message. */
  private static final int MAX_ITEMS = 1000;

  /** The largest message. */
  public static final int MAX_BYTES = 400_000;

  private static final long MAX_NUMBER = Long.MAX_VALUE / 4;

  private final String topicName;

  InputKind(Topic<?> topic) {
    topicName = topic.name();
  }

  /** Its name in a route or an MQTT topic, such as {@code grid-prices}. */
  public String label() {
    return Spelling.of(this);
  }

  public static Optional<InputKind> labelled(String label) {
    return Arrays.stream(values()).filter(kind -> kind.label().equals(label)).findFirst();
  }

  /** The participant that an input speaks for, or null for a price or a limit. */
  public static @Nullable String participant(Input input) {
    SpecificRecordBase record =
        (SpecificRecordBase) Inputs.unwrap(Inputs.record("", input)).orElseThrow();
    return record.hasField("participant") ? (String) record.get("participant") : null;
  }

  /**
   * Reads one object or a list of them.
   *
   * @param participant for objects that name none, or null
   * @throws BadInputException at the first fault, so that a message is taken whole or not at all
   */
  public List<Input> parse(byte[] message, @Nullable String participant) {
    if (message.length > MAX_BYTES) {
      throw new BadInputException(
          "The message is over " + MAX_BYTES + " bytes. Send smaller ones.");
    }
    Node document;
    try {
      document = Json.settings(new String(message, UTF_8));
    } catch (JsonProcessingException e) {
      throw new BadInputException("The message is not JSON (" + e.getOriginalMessage() + ").", e);
    }
    List<Node> items = document instanceof Node.Items list ? list.values() : List.of(document);
    if (items.size() > MAX_ITEMS) {
      throw new BadInputException(
          "The message has over " + MAX_ITEMS + " items. Send smaller ones.");
    }
    List<Input> inputs = new ArrayList<>();
    for (Node item : items) {
      Section keys = Section.of("item " + (inputs.size() + 1), item);
      Input input = read(keys, participant);
      keys.refuseUnknownKeys();
      Optional<String> fault = Plausibility.fault(input);
      if (fault.isPresent()) {
        throw keys.error(fault.get() + ".");
      }
      inputs.add(input);
    }
    return inputs;
  }

  /** Publishes inputs of this kind, and returns once Kafka has them all. */
  public void publish(Publisher publisher, String market, List<Input> inputs) {
    Topic<?> topic = requireNonNull(Topics.all().get(topicName));
    inputs.stream()
        .map(input -> send(publisher, topic, market, input))
        .toList()
        .forEach(publisher::await);
  }

  private static <T extends SpecificRecord> CompletableFuture<RecordMetadata> send(
      Publisher publisher, Topic<T> topic, String market, Input input) {
    return publisher.send(
        topic,
        market,
        topic.type().cast(Inputs.unwrap(Inputs.record(market, input)).orElseThrow()));
  }

  private Input read(Section keys, @Nullable String sender) {
    return switch (this) {
      case READINGS ->
          new Input.Reading(
              who(keys, sender),
              time(keys, "start"),
              end(keys),
              flag(keys, "gap") ? null : metered(keys, optional(keys, "flexible_wh")),
              optional(keys, "stored_wh"),
              keys.whole("revision", 0, 0, Integer.MAX_VALUE),
              measured(keys)
                  .marked(unknown(keys), flag(keys, "estimated"), flag(keys, "before_battery")),
              flag(keys, "confirmed"));
      case REGISTERS -> {
        Usage counts = metered(keys, null);
        yield new Input.Register(
            who(keys, sender),
            time(keys, "at"),
            counts.loadWh(),
            counts.generationWh(),
            optional(keys, "stored_wh"),
            measured(keys));
      }
      case FORECASTS -> new Input.Forecast(who(keys, sender), time(keys, "start"), usage(keys));
      case ORDERS ->
          new Input.OrderRequest(
              keys.get("order_id", "a1").text(),
              time(keys, "start"),
              new Order(
                  who(keys, sender),
                  keys.get("side", "BUY")
                      .choice(
                          Map.of(
                              "BUY", Side.BUY, "buy", Side.BUY, "SELL", Side.SELL, "sell",
                              Side.SELL)),
                  price(keys),
                  energy(keys, "quantity_wh"),
                  Map.of()));
      case GRID_PRICES -> new Input.SpotPrice(time(keys, "start"), end(keys), price(keys));
      case SESSIONS ->
          new Input.Charging(
              who(keys, sender),
              new Session(
                  keys.find("session_id").map(Value::text).orElse("car"),
                  time(keys, "plug_in"),
                  time(keys, "plug_out"),
                  energy(keys, "energy_wh"),
                  energy(keys, "max_w")));
      case LIMITS ->
          new Input.Restrict(
              new Restriction(
                  time(keys, "start"),
                  time(keys, "end"),
                  new Limits(optional(keys, "import_w"), optional(keys, "export_w"))));
    };
  }

  private static String who(Section keys, @Nullable String sender) {
    return sender != null && keys.find("participant").isEmpty()
        ? sender
        : keys.get("participant", "home-1").text();
  }

  private static Usage usage(Section keys) {
    return new Usage(
        energy(keys, "load_wh"), energy(keys, "generation_wh"), optional(keys, "flexible_wh"));
  }

  /** Load and generation may be left out where the connection is measured. */
  private static Usage metered(Section keys, @Nullable Long flexibleWh) {
    if (keys.find("import_wh").isEmpty() && keys.find("export_wh").isEmpty()) {
      return new Usage(energy(keys, "load_wh"), energy(keys, "generation_wh"), flexibleWh);
    }
    return new Usage(
        requireNonNullElse(optional(keys, "load_wh"), 0L),
        requireNonNullElse(optional(keys, "generation_wh"), 0L),
        flexibleWh);
  }

  private static Measured measured(Section keys) {
    return Measured.of(
        optional(keys, "import_wh"),
        optional(keys, "export_wh"),
        optional(keys, "charge_wh"),
        optional(keys, "discharge_wh"));
  }

  private static Set<Quantity> unknown(Section keys) {
    Map<String, Quantity> fields = new TreeMap<>();
    Quantity.ALL.forEach(quantity -> fields.put(quantity.field(), quantity));
    return keys.find("unknown").stream()
        .flatMap(list -> list.items().stream())
        .map(item -> item.choice(fields))
        .collect(Collectors.toSet());
  }

  private static boolean flag(Section keys, String key) {
    return keys.find(key).map(Value::flag).orElse(false);
  }

  private static long energy(Section keys, String key) {
    return keys.get(key, "0").whole(0, MAX_NUMBER);
  }

  private static @Nullable Long optional(Section keys, String key) {
    return keys.find(key).isPresent() ? energy(keys, key) : null;
  }

  private static long price(Section keys) {
    return keys.get("price_micros_per_kwh", "250000").whole(-Money.MAX_PRICE, Money.MAX_PRICE);
  }

  private static @Nullable Instant end(Section keys) {
    return keys.find("end").isPresent() ? time(keys, "end") : null;
  }

  private static Instant time(Section keys, String key) {
    Value value = keys.get(key, "2025-06-01T12:00:00Z");
    try {
      return value.text().matches("\\d{1,14}")
          ? Instant.ofEpochMilli(Long.parseLong(value.text()))
          : OffsetDateTime.parse(value.text()).toInstant();
    } catch (DateTimeException e) {
      throw value.error(
          "is '"
              + value.text()
              + "'. Write a time with an offset, such as 2025-06-01T12:00:00+02:00.");
    }
  }
}

package org.peerwatt.schemas.serde;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.topics.Topic;
import org.peerwatt.schemas.topics.Topics;
import org.slf4j.LoggerFactory;

/** The serde of each topic: Peerwatt's own, or the class that the settings name. */
public final class Wire {
  /** The setting that names another serde class, such as Confluent's {@code SpecificAvroSerde}. */
  private static final String SERDE_CLASS = "peerwatt.serde.class";

  private final Map<String, String> settings;
  private final String topicPrefix;
  private final Map<String, Serde<?>> serdes = new ConcurrentHashMap<>();
  private @Nullable RegistryClient registry;

  public Wire(Map<String, String> settings, String topicPrefix) {
    this.settings = settings;
    this.topicPrefix = topicPrefix;
  }

  /** Whether a failure to read lies with the registry, so that the record may well be good. */
  public static boolean isOutage(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof org.apache.kafka.common.errors.ApiException
          || cause instanceof java.net.SocketException
          || cause instanceof java.net.UnknownHostException
          || cause instanceof java.io.InterruptedIOException
          || cause instanceof javax.net.ssl.SSLException) {
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("unchecked") // Each is stored under the name of the topic that it was made for.
  public <T extends SpecificRecord> Serde<T> serde(Topic<T> topic) {
    return (Serde<T>) serdes.computeIfAbsent(topic.name(), name -> create(topic));
  }

  public <T extends SpecificRecord> byte[] write(Topic<T> topic, T record) {
    return serde(topic).serializer().serialize(topicPrefix + topic.name(), record);
  }

  public <T extends SpecificRecord> T read(Topic<T> topic, byte[] bytes) {
    String name = topicPrefix + topic.name();
    Serde<T> serde = serde(topic);
    try {
      return topic.type().cast(serde.deserializer().deserialize(name, bytes));
    } catch (RuntimeException e) {
      if (serde instanceof AvroSerde) {
        throw e;
      }
      // Another serde's failure does not say whether the record or the registry is at fault.
      own(topic).writtenWith(name, bytes);
      return topic.type().cast(serde.deserializer().deserialize(name, bytes));
    }
  }

  /** Registers a topic's schema, so that any client can look it up before a record is written. */
  public void register(Topic<?> topic) {
    own(topic).register(topicPrefix + topic.name());
  }

  /** The registry's URL, without any password in it. */
  public String registryAddress() {
    return registry().addresses();
  }

  /** Throws {@link RegistryUnavailableException} unless the journal's schema can be read. */
  public void checkRegistry() {
    own(Topics.JOURNAL).check(topicPrefix + Topics.JOURNAL.name());
  }

  private AvroSerde<?> own(Topic<?> topic) {
    return serde(topic) instanceof AvroSerde<?> serde
        ? serde
        : new AvroSerde<>(topic.schema(), registry());
  }

  /** One client for all topics, so that they share a token and the URL that works. */
  private synchronized RegistryClient registry() {
    if (registry == null) {
      registry = new RegistryClient(settings);
      if (!registry.unusedKeys().isEmpty() && !settings.containsKey(SERDE_CLASS)) {
        LoggerFactory.getLogger(Wire.class)
            .warn("These registry settings have no effect: {}", registry.unusedKeys());
      }
    }
    return registry;
  }

  private Serde<?> create(Topic<?> topic) {
    String name = settings.get(SERDE_CLASS);
    if (name == null) {
      return new AvroSerde<>(topic.schema(), registry());
    }
    Avro.trustRecords();
    try {
      Serde<?> serde = Class.forName(name).asSubclass(Serde.class).getConstructor().newInstance();
      Map<String, String> own = new HashMap<>(settings);
      own.putAll(registry().login().sourceSetting());
      own.put("specific.avro.value.type", topic.type().getName());
      own.putIfAbsent("avro.remove.java.properties", "true");
      serde.configure(own, false);
      return serde;
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new BadInputException(
          SERDE_CLASS
              + ": "
              + name
              + " is not a serde on the class path. For Confluent's, build with -Pconfluent.",
          e);
    }
  }
}

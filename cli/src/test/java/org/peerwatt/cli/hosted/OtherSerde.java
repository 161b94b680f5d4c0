package org.peerwatt.cli.hosted;

import java.util.Map;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/** Stands in for Confluent's serde. It keeps its settings, and reads as if it met a 403. */
public final class OtherSerde implements Serde<Object> {
  Map<String, ?> settings;

  @Override
  public void configure(Map<String, ?> settings, boolean isKey) {
    this.settings = settings;
  }

  @Override
  public Serializer<Object> serializer() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Deserializer<Object> deserializer() {
    return (topic, bytes) -> {
      throw new AuthorizationException("Error retrieving the schema");
    };
  }
}

package org.peerwatt.streams.topology;

import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A side of the day-ahead negotiation. A message that it cannot use is logged and stops nothing.
 */
abstract class NegotiationProcessor<T extends SpecificRecord> extends TopicProcessor {
  static final Logger LOG = LoggerFactory.getLogger(NegotiationProcessor.class);

  final Wire wire;

  private final Topic<T> topic;

  NegotiationProcessor(Wire wire, Topic<T> topic, String storeName) {
    super(storeName);
    this.wire = wire;
    this.topic = topic;
  }

  /**
   * Works out the answer to a message, changing nothing, and gives what then stores and sends it.
   */
  abstract Runnable consider(T message);

  @Override
  void take(byte[] value, RecordMetadata source, long timestampMs) {
    Runnable effects;
    try {
      effects = consider(new RetryingReader(wire).read(topic, value));
    } catch (RuntimeException e) {
      if (Wire.isOutage(e) || e instanceof StreamsException || e instanceof InterruptException) {
        throw e;
      }
      LOG.warn("A record of {} is ignored", topic.name(), e);
      return;
    }
    effects.run();
  }

  Sinks sinks(String market) {
    return new Sinks(context, wire, market, context.currentSystemTimeMs());
  }
}

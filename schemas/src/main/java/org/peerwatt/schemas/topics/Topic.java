package org.peerwatt.schemas.topics;

import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/**
 * A topic and the record that it carries. Peerwatt keys every record by its market's id, as UTF-8.
 *
 * @param name without any prefix
 */
public record Topic<T extends SpecificRecord>(
    String name, Class<T> type, Schema schema, Role role) {
  /** What a topic is for, which decides how long it keeps its records. */
  public enum Role {
    /** Read by intake, and kept until it can no longer be needed after an outage. */
    INPUT,
    /** The journal and its like, which Kafka never deletes by itself. */
    JOURNAL,
    /** Follows from the journal, and is kept as long. */
    RESULT,
    /** Follows from the journal; only each market's latest record stays. */
    LATEST,
    /** Work under way or refused, kept for a while. */
    NOTICE
  }
}

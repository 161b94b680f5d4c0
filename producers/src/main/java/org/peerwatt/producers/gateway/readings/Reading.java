package org.peerwatt.producers.gateway.readings;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Map;
import org.peerwatt.schemas.mapping.Json;

/**
 * What was measured over a stretch of one slot.
 *
 * @param wh by the platform's names, such as {@code import_wh}
 */
public record Reading(Instant start, Instant end, Map<String, Long> wh) {
  /** As the platform takes it, but with no participant. */
  public String json() {
    ObjectNode json =
        Json.MAPPER.createObjectNode().put("start", start.toString()).put("end", end.toString());
    wh.forEach(json::put);
    return json.toString();
  }
}

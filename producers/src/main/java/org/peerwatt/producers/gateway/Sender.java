package org.peerwatt.producers.gateway;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.producers.gateway.readings.Outbox;
import org.peerwatt.producers.gateway.uplink.Uplink;
import org.peerwatt.schemas.mapping.Json;

/** Empties the outbox, oldest first. A reading leaves the disk only once it is delivered. */
record Sender(Outbox outbox, Uplink uplink, String participant, Notices notices) {
  private static final int BATCH = 200;

  /** Returns once nothing waits. */
  synchronized void sendAll() throws IOException, InterruptedException {
    for (List<String> names = outbox.oldest(BATCH);
        !names.isEmpty();
        names = outbox.oldest(BATCH)) {
      send(names);
    }
  }

  /** A list is refused whole, so it is halved until the reading at fault stands alone. */
  private void send(List<String> names) throws IOException, InterruptedException {
    try {
      uplink.send(json(names));
    } catch (BadInputException e) {
      if (names.size() > 1) {
        send(names.subList(0, names.size() / 2));
        send(names.subList(names.size() / 2, names.size()));
      } else {
        notices.say(
            "Readings: %s is refused, and kept in %s. %s"
                .formatted(names.get(0), outbox.setAside(names.get(0)), e.getMessage()));
      }
      return;
    }
    for (String name : names) {
      outbox.delivered(name);
    }
    notices.state("Readings", "Delivered.");
  }

  private String json(List<String> names) throws IOException {
    ArrayNode list = Json.MAPPER.createArrayNode();
    for (String name : names) {
      Optional<ObjectNode> reading = outbox.read(name);
      list.add(
          reading
              .orElseThrow(() -> new BadInputException("The file holds no reading."))
              .put("participant", participant));
    }
    return list.toString();
  }
}

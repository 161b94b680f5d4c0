package org.peerwatt.cli.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.peerwatt.cli.harness.Cli;

/** The routes that a gateway uses, with whatever answers a test needs. */
final class StandInPlatform implements AutoCloseable {
  static final String MEMBER = "Anna 🏠+1";

  final List<JsonNode> readings = new CopyOnWriteArrayList<>();

  /** It is never cleared of what has expired. */
  volatile String instructions = "[]";

  volatile String chargerInstructions = "[]";

  /** If not 0, every request gets this status, with a page that is not the platform's. */
  volatile int failure;

  private final HttpServer server;

  StandInPlatform() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/api/markets/m", this::answer);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Asks from now on for a power at the connection, with the battery's full range. */
  Instant instruct(long gridW, int seconds) {
    Instant start = Instant.now();
    long fullWh = (long) SimulatedSite.POWER_W * seconds / 3600;
    instructions =
        """
        [{"market": "m", "participant": "%s", "start": "%s", "expires": "%s", "grid_wh": %d,
          "min_charge_wh": %d, "max_charge_wh": %d, "added_later": true}]"""
            .formatted(
                MEMBER, start, start.plusSeconds(seconds), gridW * seconds / 3600, -fullWh, fullWh);
    return start.plusSeconds(seconds);
  }

  /** Asks from now on for an energy for the car, and gives the expiry. */
  Instant charge(long wh, int seconds) {
    Instant start = Instant.now();
    chargerInstructions =
        """
        [{"market": "m", "participant": "%s", "session_id": "car", "start": "%s", "from_time": "%s",
          "expires": "%s", "energy_wh": %d, "power_w": %d}]"""
            .formatted(MEMBER, start, start, start.plusSeconds(seconds), wh, wh * 3600 / seconds);
    return start.plusSeconds(seconds);
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange request) throws IOException {
    String path = request.getRequestURI().getPath();
    String body = new String(request.getRequestBody().readAllBytes(), UTF_8);
    if (failure != 0) {
      reply(request, failure, "<html>");
    } else if (path.endsWith("/participants/" + MEMBER + "/instructions")) {
      reply(request, 200, instructions);
    } else if (path.endsWith("/participants/" + MEMBER + "/charger-instructions")) {
      reply(request, 200, chargerInstructions);
    } else if (body.contains("unheard_of_wh")) {
      reply(request, 400, "{\"error\": \"unknown key\"}");
    } else if (path.endsWith("/readings")) {
      Cli.json(body).forEach(readings::add);
      reply(request, 202, "{}");
    } else {
      reply(request, 200, "{\"slot_seconds\": 1, \"timezone\": \"UTC\"}");
    }
  }

  private static void reply(HttpExchange request, int status, String body) throws IOException {
    try (request) {
      request.sendResponseHeaders(status, 0);
      request.getResponseBody().write(body.getBytes(UTF_8));
    }
  }
}

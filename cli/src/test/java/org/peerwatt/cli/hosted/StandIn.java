package org.peerwatt.cli.hosted;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.peerwatt.cli.embedded.Ports;
import org.peerwatt.schemas.mapping.Json;
import org.peerwatt.schemas.serde.Wire;
import org.peerwatt.schemas.topics.Topics;

/** A server on loopback that answers as a test tells it to. At first it is a working registry. */
final class StandIn implements AutoCloseable {
  static final int OWN_ID = 100;
  static final Reply FORBIDDEN =
      new Reply(403, Map.of("error_code", 403, "message", "Forbidden (missing required ACLs)"));

  record Call(String path, Headers headers, String body) {
    String header(String name) {
      return headers.getFirst(name);
    }
  }

  record Reply(int status, Map<String, ?> json) {}

  final List<Call> calls = new CopyOnWriteArrayList<>();
  volatile Function<Call, Reply> answers = StandIn::redpanda;
  private final HttpServer server;

  StandIn() {
    // The JDK reads this once for all its servers, and the embedded registry needs it.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            Call call =
                new Call(
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            calls.add(call);
            Reply reply = answers.apply(call);
            byte[] body = Json.text(reply.json()).getBytes(UTF_8);
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
          }
        });
    server.start();
  }

  /** Has one schema of ours, and will not say whether it has any other. */
  static Reply redpanda(Call call) {
    return call.path().startsWith("/subjects/") || call.path().equals("/schemas/ids/" + OWN_ID)
        ? new Reply(200, Map.of("id", OWN_ID, "schema", Topics.READINGS.schema().toString()))
        : FORBIDDEN;
  }

  String url() {
    return "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort();
  }

  /** A client of this registry, with more client properties as {@code key=value}. */
  Wire wire(String... properties) {
    Map<String, String> settings = new HashMap<>(Map.of("schema.registry.url", url()));
    for (String property : properties) {
      String[] parts = property.strip().split("=", 2);
      settings.put(parts[0], parts[1]);
    }
    return new Wire(settings, "energy.");
  }

  Call last() {
    return calls.get(calls.size() - 1);
  }

  @Override
  public void close() {
    server.stop(0);
  }
}

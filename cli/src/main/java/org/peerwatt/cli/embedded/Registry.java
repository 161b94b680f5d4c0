package org.peerwatt.cli.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.peerwatt.schemas.cluster.Cluster;

/**
 * The part of Confluent Schema Registry's REST API that serializers call, for Avro, on loopback.
 */
public final class Registry implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_BODY_BYTES = 500_000;

  static {
    // Without this, each answer waits 40 ms for the client to acknowledge its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final SchemaLog log;
  private final Subjects subjects;
  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(4);

  /** Starts a registry that keeps its schemas on a cluster's broker. */
  public Registry(Cluster cluster, int port) {
    log = new SchemaLog(cluster);
    subjects = new Subjects(log.load(), log::append);
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    } catch (IOException e) {
      throw new UncheckedIOException("The registry cannot listen on port " + port, e);
    }
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    log.close();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      int status = 200;
      Object answer;
      try {
        answer = route(exchange);
      } catch (RegistryError e) {
        status = e.status();
        answer = Map.of("error_code", e.code, "message", String.valueOf(e.getMessage()));
      }
      byte[] body = JSON.writeValueAsBytes(answer);
      exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Object route(HttpExchange exchange) throws IOException {
    if (exchange.getRequestHeaders().containsKey("Origin")) {
      throw new RegistryError(403, "Web pages may not call this registry.");
    }
    List<String> path =
        Arrays.stream(exchange.getRequestURI().getRawPath().split("/"))
            .filter(part -> !part.isEmpty())
            .map(part -> URLDecoder.decode(part, UTF_8))
            .toList();
    String call = exchange.getRequestMethod() + " " + String.join("/", path);
    if (call.matches("GET schemas/ids/[^/]+")) {
      return Map.of("schema", subjects.withId(path.get(2)).schema());
    }
    if (call.matches("POST subjects/[^/]+")) {
      return subjects.lookUp(path.get(1), schema(exchange));
    }
    if (call.matches("POST subjects/[^/]+/versions")) {
      return subjects.register(path.get(1), schema(exchange));
    }
    if (call.matches("GET subjects/[^/]+/versions")) {
      return subjects.versions(path.get(1)).stream().map(Subjects.Version::version).toList();
    }
    if (call.matches("GET subjects/[^/]+/versions/[^/]+")) {
      return subjects.version(path.get(1), path.get(3));
    }
    if (call.matches("GET subjects/[^/]+/versions/[^/]+/schema")) {
      return JSON.readTree(subjects.version(path.get(1), path.get(3)).schema());
    }
    if (call.matches("POST compatibility/subjects/[^/]+/versions(/[^/]+)?")) {
      List<String> conflicts = subjects.conflicts(path.get(2), schema(exchange));
      return Map.of("is_compatible", conflicts.isEmpty(), "messages", conflicts);
    }
    if (call.matches("GET config/[^/]+")) {
      return Map.of("compatibilityLevel", level(path.get(1), exchange));
    }
    if (call.matches("PUT config/[^/]+")) {
      Compatibility level = Compatibility.named(body(exchange).path("compatibility").asText());
      return Map.of("compatibility", subjects.setLevel(path.get(1), level).compatibility());
    }
    return switch (call) {
      case "GET " -> Map.of();
      case "GET config" -> Map.of("compatibilityLevel", Compatibility.DEFAULT);
      case "GET subjects" -> subjects.names();
      case "GET schemas/types" -> List.of("AVRO");
      default -> throw new RegistryError(404, "The embedded registry has no such call.");
    };
  }

  private Compatibility level(String subject, HttpExchange exchange) {
    boolean orDefault =
        String.valueOf(exchange.getRequestURI().getQuery())
            .matches("(?i)(.*&)?defaultToGlobal=true(&.*)?");
    return subjects
        .level(subject)
        .or(() -> orDefault ? Optional.of(Compatibility.DEFAULT) : Optional.empty())
        .orElseThrow(
            () -> new RegistryError(40408, "Subject '" + subject + "' has no level of its own."));
  }

  private static String schema(HttpExchange exchange) throws IOException {
    JsonNode request = body(exchange);
    if (!request.path("schemaType").asText("AVRO").equals("AVRO")) {
      throw new RegistryError(42201, "The embedded registry keeps Avro only.");
    }
    return request.path("schema").asText();
  }

  private static JsonNode body(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      throw new RegistryError(413, "A request has at most " + MAX_BODY_BYTES + " bytes.");
    }
    try {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      throw new RegistryError(400, "The request is not JSON.");
    }
  }
}

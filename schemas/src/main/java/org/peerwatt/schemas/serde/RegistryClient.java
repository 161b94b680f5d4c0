package org.peerwatt.schemas.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.serde.Endpoint.Answer;

/** The calls to Confluent Schema Registry's REST API that a serde needs. */
final class RegistryClient {
  private static final int SUBJECT_NOT_FOUND = 40401;
  private static final int SCHEMA_NOT_FOUND = 40403;
  private static final int RETRIES = 3;
  private static final Duration FIRST_WAIT = Duration.ofMillis(250);

  /** All the waits of a call must fit in what a stream thread has left of its transaction. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(3);

  private final List<Endpoint> urls;
  private final RegistryLogin login;
  private final List<String> unusedKeys;
  private final Map<String, Integer> ownIds = new ConcurrentHashMap<>();
  private volatile int lastGood;

  RegistryClient(Map<String, String> properties) {
    RegistrySettings settings = new RegistrySettings(properties);
    RegistryTls stores = new RegistryTls(settings);
    urls =
        Arrays.stream(settings.exact(AvroSerde.REGISTRY_URL).orElse("").split(",", -1))
            .map(text -> Endpoint.at(text, stores).orElseThrow(RegistryClient::noUrl))
            .toList();
    login = new RegistryLogin(settings, urls, stores);
    unusedKeys = settings.unread();
  }

  /** The schema's id under a subject. It is looked up first, so that reading rights may do. */
  int idOf(String subject, String schema) {
    Answer answer = call(path(subject), body(schema), RETRIES);
    if (answer.status() == 404) {
      answer = call(path(subject) + "/versions", body(schema), RETRIES);
    }
    if (answer.status() == 409 || answer.status() == 422) {
      throw new SerializationException(
          "The registry refuses the schema for "
              + subject
              + ": "
              + answer.body().path("message").asText());
    }
    int id = id(answer, subject);
    ownIds.put(subject, id);
    return id;
  }

  /**
   * The text of a schema, or empty if the registry has none of this id that this client may read.
   *
   * <p>Redpanda answers 403 both to an id that is unknown and to a client that has lost its rights.
   * So a refusal is laid to the id only if a schema of the caller's own can be read meanwhile.
   */
  Optional<String> schema(int id, String ownSubject, String ownSchema) {
    Answer answer = byId(id, RETRIES);
    if (code(answer) != SCHEMA_NOT_FOUND && refused(answer)) {
      check(ownSubject, ownSchema);
      // The rights may have come back just before that check.
      answer = byId(id, 0);
    }
    return refused(answer) ? Optional.empty() : Optional.of(text(answer, ownSubject));
  }

  /** Throws unless the registry lets this client read a subject now. Nothing is registered. */
  void check(String subject, String schema) {
    Integer id = ownIds.get(subject);
    if (id == null) {
      Answer found = call(path(subject), body(schema), 0);
      // Only the registry's own codes count: a bare 404 may come from a proxy in front of it.
      if (code(found) == SUBJECT_NOT_FOUND || code(found) == SCHEMA_NOT_FOUND) {
        return;
      }
      id = id(found, subject);
    }
    Answer answer = byId(id, 0);
    if (code(answer) != SCHEMA_NOT_FOUND) {
      text(answer, subject);
    }
  }

  String addresses() {
    return urls.stream().map(Endpoint::address).collect(Collectors.joining(", "));
  }

  RegistryLogin login() {
    return login;
  }

  /** The registry settings that were given and have no effect on this client. */
  List<String> unusedKeys() {
    return unusedKeys;
  }

  private Answer byId(int id, int retries) {
    return call("/schemas/ids/" + id, null, retries);
  }

  private Answer call(String path, @Nullable String body, int retries) {
    Answer answer = callAny(path, body);
    for (int retry = 0; retry < retries && answer.passing(); retry++) {
      Duration wait =
          Collections.max(List.of(FIRST_WAIT.multipliedBy(1L << retry), answer.retryAfter()));
      LockSupport.parkNanos(Collections.min(List.of(wait, LONGEST_WAIT)).toNanos());
      answer = callAny(path, body);
    }
    return answer;
  }

  /** Tries each URL, from the one that last answered, until one is neither away nor failing. */
  private Answer callAny(String path, @Nullable String body) {
    IOException failure = null;
    Answer failing = null;
    int first = lastGood;
    for (int step = 0; step < urls.size(); step++) {
      int index = (first + step) % urls.size();
      try {
        Answer answer = callOne(urls.get(index), path, body);
        if (answer.status() == 401 && login.renew()) {
          answer = callOne(urls.get(index), path, body);
        }
        if (!answer.passing()) {
          lastGood = index;
          return answer;
        }
        failing = answer;
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failing != null) {
      return failing;
    }
    throw unavailable(
        "cannot be reached ("
            + failure
            + "). "
            + (failure instanceof SSLException
                ? "Check schema.registry.ssl.truststore.location in --client-properties."
                : "Start it, or check --schema-registry-url."),
        failure);
  }

  private Answer callOne(Endpoint url, String path, @Nullable String body) throws IOException {
    Map<String, String> headers = login.headers(url);
    headers.put("Accept", "application/vnd.schemaregistry.v1+json, application/json");
    if (body != null) {
      headers.put("Content-Type", "application/vnd.schemaregistry.v1+json");
    }
    return url.call(path, headers, body);
  }

  private int id(Answer answer, String subject) {
    if (!answer.body().path("id").isInt()) {
      throw unexpected(answer, subject);
    }
    return answer.body().path("id").asInt();
  }

  private String text(Answer answer, String subject) {
    if (!answer.body().path("schema").isTextual()) {
      throw unexpected(answer, subject);
    }
    return answer.body().path("schema").asText();
  }

  private RegistryUnavailableException unexpected(Answer answer, String subject) {
    String credentials = "Check " + login.keys() + " in --client-properties";
    String remedy =
        switch (answer.status()) {
          case 401 -> credentials + ".";
          case 403 -> credentials + ", and this client's rights to the subject " + subject + ".";
          default ->
              answer.passing()
                  ? "It is busy or failing, so try again later."
                  : "Check --schema-registry-url.";
        };
    return unavailable("answered HTTP " + answer.status() + ". " + remedy, null);
  }

  private RegistryUnavailableException unavailable(String what, @Nullable Throwable cause) {
    return new RegistryUnavailableException(
        "The schema registry at " + addresses() + " " + what, cause);
  }

  private static boolean refused(Answer answer) {
    return answer.status() / 100 == 4 && !answer.passing();
  }

  private static int code(Answer answer) {
    return answer.body().path("error_code").asInt();
  }

  private static String path(String subject) {
    return "/subjects/" + URLEncoder.encode(subject, UTF_8);
  }

  private static String body(String schema) {
    return JsonNodeFactory.instance.objectNode().put("schema", schema).toString();
  }

  private static BadInputException noUrl() {
    return new BadInputException(
        "--schema-registry-url: give a URL such as http://localhost:8081.");
  }
}

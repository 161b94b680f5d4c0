package org.peerwatt.schemas.serde;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.peerwatt.schemas.serde.RegistrySettings.wrong;

import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/** The headers that tell a registry who calls, from the settings that Confluent's client takes. */
final class RegistryLogin {
  private static final String BASIC_SOURCE = "basic.auth.credentials.source";
  private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
  private static final String USER = "basic.auth.user.info";
  private static final String TOKEN = "bearer.auth.token";
  private static final String ISSUER = "bearer.auth.issuer.endpoint.url";
  private static final String CLIENT_ID = "bearer.auth.client.id";
  private static final String CLIENT_SECRET = "bearer.auth.client.secret";
  private static final String POOL = "bearer.auth.identity.pool.id";
  private static final String MARGIN = "bearer.auth.cache.expiry.buffer.seconds";
  private static final String AUTHORIZATION = "Authorization";

  private enum Source {
    URL(BASIC_SOURCE, USER),
    USER_INFO(BASIC_SOURCE, USER),
    SASL_INHERIT(BASIC_SOURCE, SaslConfigs.SASL_JAAS_CONFIG),
    STATIC_TOKEN(BEARER_SOURCE, TOKEN),
    OAUTHBEARER(BEARER_SOURCE, "bearer.auth.*"),
    SASL_OAUTHBEARER_INHERIT(BEARER_SOURCE, "bearer.auth.* and sasl.*");

    final String key;
    final String readFrom;

    Source(String key, String readFrom) {
      this.key = key;
      this.readFrom = readFrom;
    }
  }

  private final RegistrySettings settings;
  private final Source source;
  private final Map<String, String> fixed = new HashMap<>();
  private @Nullable OAuthTokens tokens;

  RegistryLogin(RegistrySettings settings, List<Endpoint> registries, RegistryTls stores) {
    this.settings = settings;
    boolean inUrl = registries.stream().anyMatch(url -> url.userInfo().isPresent());
    source = named().orElseGet(() -> implied(inUrl));
    Optional<String> pool = Optional.empty();
    switch (source) {
      case URL, USER_INFO -> {
        Optional<String> user = settings.get(USER);
        if (source == Source.USER_INFO && !inUrl) {
          need(USER, user);
        }
        user.ifPresent(text -> fixed.put(AUTHORIZATION, basic(text)));
      }
      case SASL_INHERIT ->
          fixed.put(
              AUTHORIZATION,
              basic(
                  need("a username in sasl.jaas.config", jaas("username"))
                      + ":"
                      + need("a password in sasl.jaas.config", jaas("password"))));
      case STATIC_TOKEN ->
          fixed.put(AUTHORIZATION, "Bearer " + header(TOKEN, need(TOKEN, settings.get(TOKEN))));
      case OAUTHBEARER -> tokens = oauth(stores);
      case SASL_OAUTHBEARER_INHERIT -> {
        tokens = oauth(stores);
        pool = jaas("extension_identityPoolId");
      }
    }
    route("target-sr-cluster", "bearer.auth.logical.cluster", Optional.empty());
    route("Confluent-Identity-Pool-Id", POOL, pool);
  }

  /** The headers for a call. This may first fetch a token. */
  Map<String, String> headers(Endpoint registry) {
    Map<String, String> headers = new HashMap<>(fixed);
    if (tokens != null) {
      headers.put(AUTHORIZATION, "Bearer " + tokens.current());
    }
    if (source == Source.URL || !headers.containsKey(AUTHORIZATION)) {
      registry.userInfo().ifPresent(user -> headers.put(AUTHORIZATION, basic(user)));
    }
    return headers;
  }

  /** Drops a token that was refused, and says whether the next call will have another. */
  boolean renew() {
    if (tokens != null) {
      tokens.discard();
    }
    return tokens != null;
  }

  /** The keys to check when the registry refuses this login. */
  String keys() {
    return source.readFrom;
  }

  /** The setting without which Confluent's client would send none of these credentials. */
  Map<String, String> sourceSetting() {
    return Map.of(source.key, source.name());
  }

  static boolean fitsHeader(String value) {
    return value.matches("[ -~]+");
  }

  private Optional<Source> named() {
    Optional<Source> basic = named(BASIC_SOURCE);
    Optional<Source> bearer = named(BEARER_SOURCE);
    if (bearer.isPresent() && basic.filter(one -> one != Source.URL).isPresent()) {
      throw wrong(BASIC_SOURCE, "and " + BEARER_SOURCE + " are both set. Keep one.");
    }
    return bearer.or(() -> basic);
  }

  private Optional<Source> named(String key) {
    List<Source> known = Arrays.stream(Source.values()).filter(one -> one.key.equals(key)).toList();
    String remedy =
        "is not supported. Use one of "
            + String.join(", ", known.stream().map(Source::name).toList())
            + ".";
    return settings
        .get(key)
        .map(
            value ->
                known.stream()
                    .filter(one -> one.name().equalsIgnoreCase(value))
                    .findFirst()
                    // Anything but a bare word may be a secret on the wrong line.
                    .orElseThrow(
                        () -> wrong(value.matches("[A-Z_]+") ? key + "=" + value : key, remedy)));
  }

  private Source implied(boolean inUrl) {
    if (settings.get(USER).isPresent()) {
      return Source.USER_INFO;
    }
    if (!inUrl && settings.get(TOKEN).isPresent()) {
      return Source.STATIC_TOKEN;
    }
    return !inUrl && settings.get(ISSUER).isPresent() ? Source.OAUTHBEARER : Source.URL;
  }

  private OAuthTokens oauth(RegistryTls stores) {
    String url = need(ISSUER, ownOrKafkas(ISSUER, "token.endpoint.url", ""));
    String id = need(CLIENT_ID, ownOrKafkas(CLIENT_ID, "client.credentials.client.id", "clientId"));
    String secret =
        need(
            CLIENT_SECRET,
            ownOrKafkas(CLIENT_SECRET, "client.credentials.client.secret", "clientSecret"));
    String seconds = settings.get(MARGIN).orElse("300");
    if (!seconds.matches("\\d{1,5}")) {
      throw wrong(MARGIN, "must be a whole number of seconds.");
    }
    return new OAuthTokens(
        Endpoint.at(url, stores).orElseThrow(() -> wrong(ISSUER, "must be an HTTP or HTTPS URL.")),
        basic(id + ":" + secret),
        ownOrKafkas("bearer.auth.scope", "scope", "scope"),
        Duration.ofSeconds(Long.parseLong(seconds)));
  }

  /** The registry's own key, or where it inherits, Kafka's key or else its JAAS option. */
  private Optional<String> ownOrKafkas(String own, String kafkas, String option) {
    return source == Source.OAUTHBEARER
        ? settings.get(own)
        : settings
            .get(own)
            .or(() -> settings.get("sasl.oauthbearer." + kafkas))
            .or(() -> jaas(option));
  }

  private Optional<String> jaas(String option) {
    String key = SaslConfigs.SASL_JAAS_CONFIG;
    try {
      return settings
          .get(key)
          .map(text -> JaasContext.loadClientContext(Map.of(key, new Password(text))))
          .map(context -> context.configurationEntries().get(0).getOptions().get(option))
          .map(Object::toString);
    } catch (IllegalArgumentException | KafkaException e) {
      // Its message may quote the password.
      throw wrong(key, "cannot be read. Write it as: MODULE required name=\"value\" ...;");
    }
  }

  private void route(String header, String key, Optional<String> inherited) {
    settings.get(key).or(() -> inherited).ifPresent(id -> fixed.put(header, header(key, id)));
  }

  private String need(String what, Optional<String> value) {
    return value.orElseThrow(() -> wrong(source.key + "=" + source.name(), "needs " + what + "."));
  }

  private static String header(String key, String value) {
    if (!fitsHeader(value)) {
      throw wrong(key, "must be one line of ASCII.");
    }
    return value;
  }

  private static String basic(String userInfo) {
    return "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
  }
}

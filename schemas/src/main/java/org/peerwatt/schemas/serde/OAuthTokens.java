package org.peerwatt.schemas.serde;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.peerwatt.schemas.serde.Endpoint.Answer;

/** Gets access tokens by OAuth's client credentials grant, and keeps each until near its end. */
final class OAuthTokens {
  /** For an issuer that does not say. A token that ends sooner is replaced when it is refused. */
  private static final long ASSUMED_LIFE_SECONDS = 3600;

  private final Endpoint issuer;
  private final Map<String, String> headers;
  private final String form;
  private final Duration margin;
  private @Nullable String token;
  private long fetchedAtNanos;
  private Duration usable = Duration.ZERO;

  /**
   * Asks for nothing until a token is wanted.
   *
   * @param authorization the header that names the client and its secret
   * @param margin how long before its end a token is replaced; at most half its life
   */
  OAuthTokens(Endpoint issuer, String authorization, Optional<String> scope, Duration margin) {
    this.issuer = issuer;
    this.margin = margin;
    headers =
        Map.of(
            "Authorization", authorization,
            "Accept", "application/json",
            "Content-Type", "application/x-www-form-urlencoded");
    form =
        "grant_type=client_credentials"
            + scope.map(text -> "&scope=" + URLEncoder.encode(text, UTF_8)).orElse("");
  }

  synchronized String current() {
    if (token == null || usable.minusNanos(System.nanoTime() - fetchedAtNanos).isNegative()) {
      token = fetch();
    }
    return token;
  }

  synchronized void discard() {
    token = null;
  }

  private String fetch() {
    long askedAtNanos = System.nanoTime();
    Answer answer;
    try {
      answer = issuer.call("", headers, form);
    } catch (IOException e) {
      throw failure("cannot be reached (" + e + "). Check its URL", e);
    }
    String fresh = answer.body().path("access_token").asText("");
    if (answer.status() != 200 || !RegistryLogin.fitsHeader(fresh)) {
      throw failure(
          "gave no token (HTTP " + answer.status() + "). Check the client id, secret and scope",
          null);
    }
    Duration life =
        Duration.ofSeconds(answer.body().path("expires_in").asLong(ASSUMED_LIFE_SECONDS));
    Duration half = life.dividedBy(2);
    usable = margin.compareTo(half) < 0 ? life.minus(margin) : half;
    fetchedAtNanos = askedAtNanos;
    return fresh;
  }

  private RegistryUnavailableException failure(String what, @Nullable Throwable cause) {
    return new RegistryUnavailableException(
        "The registry's token server at "
            + issuer.address()
            + " "
            + what
            + " in --client-properties.",
        cause);
  }
}

package org.peerwatt.producers.gateway.uplink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.peerwatt.market.settings.BadInputException;
import org.peerwatt.schemas.cluster.UnreachableException;
import org.peerwatt.schemas.mapping.Json;

/** Posts readings to the platform's HTTP API, and polls it for instructions. */
public final class HttpUplink implements Uplink {
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration GRID_LASTS = Duration.ofMinutes(5);
  private static final int POLLS_A_SLOT = 10;
  private static final long SHORTEST_POLL_MS = 250;
  private static final long LONGEST_POLL_MS = 10_000;

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final String url;
  private final @Nullable String token;
  private final Member member;
  private final boolean instructed;
  private final boolean charging;
  private final MarketNews news;
  private long gridAtNanos;

  /**
   * Connects when it is first used.
   *
   * @param instructed whether the member has a battery, and so instructions
   * @param charging whether it has a charger
   */
  public HttpUplink(
      String url, @Nullable String token, Member member, boolean instructed, boolean charging) {
    this.url = url.replaceFirst("/+$", "");
    this.token = token;
    this.member = member;
    this.instructed = instructed;
    this.charging = charging;
    news = new MarketNews(member);
  }

  @Override
  public MarketNews news() {
    return news;
  }

  @Override
  public Duration refresh() throws InterruptedException {
    if (news.grid().isEmpty() || System.nanoTime() - gridAtNanos > GRID_LASTS.toNanos()) {
      news.takeGrid(get(""));
      gridAtNanos = System.nanoTime();
    }
    String own = "/participants/" + segment(member.participant());
    if (instructed) {
      news.takeInstructions(get(own + "/instructions"));
    }
    if (charging) {
      news.takeChargerInstructions(get(own + "/charger-instructions"));
    }
    news.heard();
    long pollMs = news.grid().orElseThrow().length().toMillis() / POLLS_A_SLOT;
    return Duration.ofMillis(Math.max(SHORTEST_POLL_MS, Math.min(LONGEST_POLL_MS, pollMs)));
  }

  /** Only the platform's own answers count: a proxy or a login page may say 200 or 400. */
  @Override
  public void send(String readings) throws InterruptedException {
    HttpResponse<String> answer =
        exchange(
            request("/readings")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(readings)));
    if (answer.statusCode() == 400 && !error(answer).isEmpty()) {
      throw new BadInputException(error(answer));
    }
    if (answer.statusCode() != 202) {
      throw unusable(answer);
    }
  }

  @Override
  public void close() {
    // The client holds nothing that outlives it.
  }

  private String get(String path) throws InterruptedException {
    HttpResponse<String> answer = exchange(request(path));
    if (answer.statusCode() != 200) {
      throw unusable(answer);
    }
    return answer.body();
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + "/api/markets/" + segment(member.market()) + path));
    return token == null ? request : request.header("Authorization", "Bearer " + token);
  }

  /** The request's own timeout would not cover a body that stalls. */
  private HttpResponse<String> exchange(HttpRequest.Builder request) throws InterruptedException {
    CompletableFuture<HttpResponse<String>> answer =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    try {
      return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      throw new UnreachableException(
          "The platform at %s does not answer (%s)."
              .formatted(
                  url, requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName())),
          e);
    } finally {
      answer.cancel(true);
    }
  }

  private UnreachableException unusable(HttpResponse<String> answer) {
    int status = answer.statusCode();
    String remedy =
        status == 401 || status == 403
            ? "Check the token, the market and the participant."
            : status < 429 ? "Check the URL and the market." : "";
    return new UnreachableException(
        String.join(" ", "The platform at", url, "answers " + status + ".", error(answer), remedy)
            .replace("  ", " ")
            .strip());
  }

  private static String error(HttpResponse<String> answer) {
    try {
      return Json.MAPPER.readTree(answer.body()).path("error").asText();
    } catch (JsonProcessingException e) {
      return "";
    }
  }

  private static String segment(String id) {
    return URLEncoder.encode(id, UTF_8).replace("+", "%20");
  }
}

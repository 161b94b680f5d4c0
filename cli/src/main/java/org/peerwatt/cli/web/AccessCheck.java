package org.peerwatt.cli.web;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.TooManyRequestsResponse;
import io.javalin.http.UnauthorizedResponse;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Checks every request before its route: who sent it, from what page, and how often. */
final class AccessCheck {
  private static final Pattern LOOPBACK =
      Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");

  private final Listening listening;
  private final Map<Caller, Window> windows = new ConcurrentHashMap<>();

  private record Window(long second, int requests) {}

  AccessCheck(Listening listening) {
    this.listening = listening;
  }

  void check(Context request) {
    request
        .header("X-Content-Type-Options", "nosniff")
        .header("Cache-Control", "no-store")
        .header(
            "Content-Security-Policy",
            "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'");
    // A page elsewhere could otherwise point its own name at this machine and read everything.
    if (listening.tokens().open()
        && !LOOPBACK.matcher(requireNonNullElse(request.host(), "localhost")).matches()) {
      throw new ForbiddenResponse("Without --tokens, ask for localhost by that name.");
    }
    Caller caller = listening.tokens().caller(request.header("Authorization")).orElse(null);
    if (caller == null) {
      request.header(
          "WWW-Authenticate", "Basic realm=\"Peerwatt: any name, and your token as the password\"");
      throw new UnauthorizedResponse("Send a valid token, as 'Authorization: Bearer TOKEN'.");
    }
    long second = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime());
    Window window =
        windows.merge(
            caller,
            new Window(second, 1),
            (old, next) -> old.second() == second ? new Window(second, old.requests() + 1) : next);
    if (window.requests() > listening.requestsPerSecond()) {
      request.header("Retry-After", "1");
      throw new TooManyRequestsResponse(
          "Send at most "
              + listening.requestsPerSecond()
              + " requests a second; one may hold many inputs.");
    }
    request.attribute("caller", caller);
  }
}

package org.peerwatt.cli.web;

import static java.util.Objects.requireNonNull;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.StatusRecord;

/** Who sent a request. A participant's names its market and itself. */
record Caller(Role role, String market, String participant) {
  enum Role {
    /** May do everything. */
    OPERATOR,
    /** May read health and metrics. */
    MONITOR,
    /** May write and read its own data, and read its market's prices. */
    PARTICIPANT
  }

  static Caller of(Context request) {
    return requireNonNull(request.attribute("caller"));
  }

  /** The participant that a request's path names, if its sender may act for it. */
  static String participantOf(Context request) {
    String participant = request.pathParam("participant");
    of(request).mustActFor(request.pathParam("market"), participant);
    return participant;
  }

  boolean sees(String someMarket) {
    return role == Role.OPERATOR || (role == Role.PARTICIPANT && market.equals(someMarket));
  }

  /** A null participant stands for the market as a whole. */
  void mustActFor(String someMarket, @Nullable String someParticipant) {
    must(role == Role.OPERATOR || (sees(someMarket) && participant.equals(someParticipant)));
  }

  /** A status as this caller may see it. That a neighbour's meter stands still is private. */
  StatusRecord view(StatusRecord status) {
    return role == Role.OPERATOR
        ? status
        : StatusRecord.newBuilder(status)
            .setTroubledMeters(
                status.getTroubledMeters().stream()
                    .filter(meter -> meter.getParticipant().equals(participant))
                    .toList())
            .build();
  }

  void must(boolean allowed) {
    if (!allowed) {
      throw new ForbiddenResponse("This token may not do that.");
    }
  }
}

package org.peerwatt.market.connection;

import java.time.Instant;

/** Lower limits that the network's operator sets for a period. One with no limits lifts it. */
public record Restriction(Instant start, Instant end, Limits limits) {}

package org.peerwatt.market.charging;

import java.time.Instant;

/**
 * One time that a car is plugged in.
 *
 * @param id the member's own name for it; a session of the same id replaces it
 * @param energyWh wanted in all, from plug-in on; 0 ends it
 */
public record Session(String id, Instant plugIn, Instant plugOut, long energyWh, long maxW) {}

package org.peerwatt.producers.gateway.control;

import java.time.Instant;

/**
 * The energy that a session's car is to get between two times within one slot.
 *
 * @param slot the slot's start
 * @param powerW the steady power that delivers it
 */
public record ChargerInstruction(
    String session, Instant slot, Instant from, Instant expires, long energyWh, long powerW) {}

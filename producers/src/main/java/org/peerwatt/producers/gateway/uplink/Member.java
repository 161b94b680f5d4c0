package org.peerwatt.producers.gateway.uplink;

/** Whom a gateway speaks for. */
public record Member(String market, String participant) {}

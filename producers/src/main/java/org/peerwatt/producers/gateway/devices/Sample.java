package org.peerwatt.producers.gateway.devices;

import org.jspecify.annotations.Nullable;

/**
 * A site's power at one moment. Null stands for what the device does not say.
 *
 * @param gridW import is positive
 * @param batteryW charge is positive
 * @param percent how full the battery is
 */
public record Sample(
    double gridW,
    @Nullable Double generationW,
    @Nullable Double batteryW,
    @Nullable Double percent) {}

/** The makers' MQTT interfaces. Power is in watts, with import and charge positive. */
@NullMarked
package org.peerwatt.producers.gateway.devices;

import org.jspecify.annotations.NullMarked;

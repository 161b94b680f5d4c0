/** A gateway's way to the platform, over HTTP or through the MQTT bridge. */
@NullMarked
package org.peerwatt.producers.gateway.uplink;

import org.jspecify.annotations.NullMarked;

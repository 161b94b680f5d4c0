/** A lasting connection to an MQTT broker, and the topics that Peerwatt uses on one. */
@NullMarked
package org.peerwatt.producers.mqtt;

import org.jspecify.annotations.NullMarked;

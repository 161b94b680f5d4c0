/** Turns power into readings, and keeps them on disk until they are delivered. */
@NullMarked
package org.peerwatt.producers.gateway.readings;

import org.jspecify.annotations.NullMarked;

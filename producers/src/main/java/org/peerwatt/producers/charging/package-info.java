/** Reads files of charging sessions. */
@NullMarked
package org.peerwatt.producers.charging;

import org.jspecify.annotations.NullMarked;

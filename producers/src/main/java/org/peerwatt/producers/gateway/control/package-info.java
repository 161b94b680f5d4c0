/** Turns instructions and a member's limits into set-points, with no clock or network. */
@NullMarked
package org.peerwatt.producers.gateway.control;

import org.jspecify.annotations.NullMarked;

/** Energy that a bill pays for, or earns nothing on, between a member and the grid. */
@NullMarked
package org.peerwatt.market.losses;

import org.jspecify.annotations.NullMarked;

/** Cars that need energy by a deadline, and ways to choose when they take it. */
@NullMarked
package org.peerwatt.market.charging;

import org.jspecify.annotations.NullMarked;

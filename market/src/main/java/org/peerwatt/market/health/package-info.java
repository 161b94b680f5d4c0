/** Which of a market's meters need looking at. */
@NullMarked
package org.peerwatt.market.health;

import org.jspecify.annotations.NullMarked;

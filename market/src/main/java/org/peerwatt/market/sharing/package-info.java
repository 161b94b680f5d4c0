/** Sharing keys: a community divides its generation by a rule, at prices that it sets. */
@NullMarked
package org.peerwatt.market.sharing;

import org.jspecify.annotations.NullMarked;

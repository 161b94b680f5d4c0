/** What meters at a site can measure, and what follows from it. */
@NullMarked
package org.peerwatt.market.readings;

import org.jspecify.annotations.NullMarked;

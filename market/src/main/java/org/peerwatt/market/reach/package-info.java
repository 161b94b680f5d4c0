/** Which figures real batteries can reach, and which are what-ifs. */
@NullMarked
package org.peerwatt.market.reach;

import org.jspecify.annotations.NullMarked;

/** Reads one period of a market's results, however long the market has run. */
@NullMarked
package org.peerwatt.cli.history;

import org.jspecify.annotations.NullMarked;

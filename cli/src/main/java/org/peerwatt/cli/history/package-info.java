/** Reads a market's past: the results of a period, and the journal from its checkpoint. */
@NullMarked
package org.peerwatt.cli.history;

import org.jspecify.annotations.NullMarked;

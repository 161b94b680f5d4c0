/** The limits of a community's shared connection, and what is remembered of them. */
@NullMarked
package org.peerwatt.market.connection;

import org.jspecify.annotations.NullMarked;

/** The rules for values that a meter cannot have measured, for files and live feeds alike. */
@NullMarked
package org.peerwatt.market.screening;

import org.jspecify.annotations.NullMarked;

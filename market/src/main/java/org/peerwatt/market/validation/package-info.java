/** Holds a mechanism's result to its book, so that a defect cannot make energy or money. */
@NullMarked
package org.peerwatt.market.validation;

import org.jspecify.annotations.NullMarked;

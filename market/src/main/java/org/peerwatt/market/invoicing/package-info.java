/** Adds statements up into invoices, and works out the notes that correct them. */
@NullMarked
package org.peerwatt.market.invoicing;

import org.jspecify.annotations.NullMarked;

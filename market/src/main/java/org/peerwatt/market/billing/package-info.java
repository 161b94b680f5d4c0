/** What a member owes for a period, and the invoices and notes that say so. */
@NullMarked
package org.peerwatt.market.billing;

import org.jspecify.annotations.NullMarked;

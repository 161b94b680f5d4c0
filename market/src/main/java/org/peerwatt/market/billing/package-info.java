/** The terms on which members are billed: parties, VAT, fees and the invoices' words. */
@NullMarked
package org.peerwatt.market.billing;

import org.jspecify.annotations.NullMarked;

/** Issues invoices into a ledger, and writes them as PDF and CSV files. */
@NullMarked
package org.peerwatt.cli.invoices;

import org.jspecify.annotations.NullMarked;

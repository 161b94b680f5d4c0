package org.peerwatt.market.validation;

import org.peerwatt.market.clearing.Mechanism;

/**
 * A mechanism whose prices the members have agreed beforehand. Its matches are held to the orders'
 * quantities, but not to their limit prices or to the network fee.
 */
@FunctionalInterface
public interface FixedPrices extends Mechanism {}

package org.peerwatt.market.matching;

/**
 * The trade that a bid and an offer could make now.
 *
 * @param pricePerKwh what the seller gets for the energy sent
 * @param deliveredPerKwh what the buyer pays for the energy that arrives, with the fee, unrounded
 */
record Quote(
    OpenOrder bid,
    OpenOrder offer,
    long sentWh,
    long receivedWh,
    long pricePerKwh,
    double deliveredPerKwh) {}

package org.peerwatt.market.bidding;

/**
 * What a car takes in a slot.
 *
 * @param firmWh taken in any case, from the grid if need be
 * @param pricePerKwh the most that the rest of what it could take is worth, from a neighbour or
 *     from the member's own surplus
 * @param optionalWh how much of that rest it wants
 */
public record ChargingBid(long firmWh, long optionalWh, long pricePerKwh) {}

package org.peerwatt.producers.vocabulary;

/** What a word in a header, title or cell can say. */
public enum Meaning {
  IMPORT,
  EXPORT,
  LOAD,
  GENERATION,
  /** Generation, unless another word says otherwise. */
  PLANT,
  NET,
  FLEXIBLE,
  CHARGE,
  DISCHARGE,
  STORED,
  BATTERY,
  GRID,
  /** The house, as the place where energy goes. */
  PREMISES,
  /** Energy that is worked out from what was measured, such as a community's share. */
  SHARE,
  /** Numbers that are not active energy. */
  OTHER,
  EXTREME,
  AVERAGE,
  /** Gas or heat, which may be counted in kWh too. */
  GAS,
  WATER,
  /** A unit of gas or water. */
  VOLUME,
  ELECTRICITY,
  PRICE,
  REGISTER,
  VALUE,
  TOTAL,
  /** A tariff or phase, whose energy adds to that of the others. */
  PART,
  /** Says nothing, and so is no meter's name. */
  FILLER,
  PARTICIPANT,
  SITE,
  METER,
  KIND,
  /** Heads a column that says which way each row's energy went. */
  DIRECTION,
  UNIT,
  STATUS,
  ESTIMATE,
  /** Stands where a value is missing. */
  GAP,
  /** A status that makes an empty cell zero. */
  NO_USE,
  TIME,
  /** Heads the numbers of a day's intervals. */
  PERIOD,
  START,
  END,
  /** Heads the time at which a row was written, not the time that it is about. */
  REVISED,
  ZONE,
  /** A word that only looks like another, such as "Vertrag". */
  NONE
}

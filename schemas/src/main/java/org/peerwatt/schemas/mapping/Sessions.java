package org.peerwatt.schemas.mapping;

import org.peerwatt.avro.ChargerInstructionRecord;
import org.peerwatt.avro.SessionAnswerRecord;
import org.peerwatt.avro.SessionRecord;
import org.peerwatt.market.charging.Session;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.results.Result;

/** Charging sessions and what answers them as records, and back. */
public final class Sessions {
  private Sessions() {}

  public static SessionRecord record(String market, Input.Charging request) {
    Session session = request.session();
    return new SessionRecord(
        market,
        request.participant(),
        session.id(),
        session.plugIn(),
        session.plugOut(),
        session.energyWh(),
        session.maxW());
  }

  static SessionAnswerRecord record(String market, Result.SessionAnswer answer) {
    return new SessionAnswerRecord(
        market,
        record(market, answer.request()),
        answer.possibleWh(),
        answer.reason(),
        answer.accepted());
  }

  static ChargerInstructionRecord record(String market, Result.ChargerInstructed told) {
    return new ChargerInstructionRecord(
        market,
        told.participant(),
        told.sessionId(),
        told.slot().start(),
        told.from(),
        told.until(),
        told.energyWh(),
        told.powerW());
  }

  public static Input.Charging input(SessionRecord record) {
    return new Input.Charging(
        record.getParticipant(),
        new Session(
            record.getSessionId(),
            record.getPlugIn(),
            record.getPlugOut(),
            record.getEnergyWh(),
            record.getMaxW()));
  }
}

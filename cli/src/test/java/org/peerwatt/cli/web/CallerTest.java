package org.peerwatt.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.MeterTroubleRecord;
import org.peerwatt.avro.StatusRecord;

class CallerTest {
  @Test
  void aMemberSeesOnlyItsOwnMeterInTheStatus() {
    Instant now = Instant.EPOCH;
    StatusRecord status =
        new StatusRecord(
            "m", "UTC", 900, "EUR", "metered", "wall", "none", 2, false, now, now, now, null, null,
            now, 0L, 0L, null, null);
    status.setTroubledMeters(
        List.of(
            new MeterTroubleRecord("a", "stuck", now), new MeterTroubleRecord("b", "silent", now)));

    assertThat(new Caller(Caller.Role.PARTICIPANT, "m", "b").view(status).getTroubledMeters())
        .extracting(MeterTroubleRecord::getParticipant)
        .containsExactly("b");
    assertThat(new Caller(Caller.Role.OPERATOR, "", "").view(status).getTroubledMeters())
        .hasSize(2);
  }
}

package org.peerwatt.producers.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.peerwatt.avro.ChargerInstructionRecord;
import org.peerwatt.avro.SessionAnswerRecord;
import org.peerwatt.avro.SessionRecord;

class SessionBookTest {
  private final SessionBook book = new SessionBook();

  @Test
  void aLaterInstructionReplacesTheEarlierAndAnEarlyLeaveDropsTheRest() {
    book.add(answer(7, 20_000, null), at(0));
    book.add(told(1, 0), at(0));
    book.add(told(0, 100), at(0));
    book.add(told(0, 200), at(0));
    assertThat(book.instructions(at(0))).containsExactly(told(0, 200), told(1, 0));

    book.add(answer(1, 200, "too short"), at(0));

    assertThat(book.instructions(at(0))).containsExactly(told(0, 200));
    assertThat(book.instructions(at(1))).isEmpty();
  }

  @Test
  void aRefusedChangeIsHeardAndLeavesTheSessionAsItWas() {
    book.add(answer(7, 20_000, null), at(0));
    book.add(told(0, 100), at(0));

    book.add(answer(-48, 0, "refused"), at(0));

    assertThat(book.answers(at(1))).containsExactly(answer(-48, 0, "refused"));
    assertThat(book.open(at(1))).containsExactly(answer(7, 20_000, null));
    assertThat(book.open(at(7))).isEmpty();
    assertThat(book.answers(at(32))).isEmpty();
  }

  private static SessionAnswerRecord answer(int leaves, long possibleWh, String reason) {
    return new SessionAnswerRecord(
        "m",
        new SessionRecord("m", "a", "car", at(-50), at(leaves), 20_000L, 7000L),
        possibleWh,
        reason,
        reason == null || possibleWh > 0);
  }

  private static ChargerInstructionRecord told(int hour, long wh) {
    return new ChargerInstructionRecord("m", "a", "car", at(hour), at(hour), at(hour + 1), wh, wh);
  }

  private static Instant at(int hour) {
    return Instant.parse("2025-06-02T00:00:00Z").plusSeconds(3600L * hour);
  }
}

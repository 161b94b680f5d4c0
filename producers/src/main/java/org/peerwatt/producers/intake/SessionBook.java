package org.peerwatt.producers.intake;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.peerwatt.avro.ChargerInstructionRecord;
import org.peerwatt.avro.SessionAnswerRecord;

/** What the market has said of one member's charging sessions. Safe for many threads. */
public final class SessionBook {
  /** Long enough ago for the answer to any session that is still open. */
  public static final Duration ANSWERS_REACH = Duration.ofDays(70);

  /** The longest lead and the longest slot: no instruction lives longer. */
  public static final Duration INSTRUCTIONS_REACH = Duration.ofDays(2);

  private static final Duration ANSWER_KEPT = Duration.ofDays(1);
  private static final int MAX_SESSIONS = 200;

  private final Map<String, Answered> sessions = new LinkedHashMap<>();
  private final Map<Key, ChargerInstructionRecord> told =
      new TreeMap<>(Comparator.comparing(Key::slot).thenComparing(Key::session));

  private record Key(Instant slot, String session) {}

  /** A change that is refused leaves the session as it was last accepted. */
  private record Answered(
      SessionAnswerRecord latest, @Nullable SessionAnswerRecord accepted, Instant keptUntil) {}

  /**
   * Takes an answer in place of its session's last.
   *
   * @param heardAt on the market's clock, or {@link Instant#MIN} for an answer from the past
   */
  public synchronized void add(SessionAnswerRecord answer, Instant heardAt) {
    String id = answer.getSession().getSessionId();
    Answered old = sessions.remove(id);
    Instant until =
        Collections.max(List.of(answer.getSession().getPlugOut(), heardAt)).plus(ANSWER_KEPT);
    sessions.put(
        id,
        answer.getAccepted()
            ? new Answered(answer, answer, until)
            : old == null
                ? new Answered(answer, null, until)
                : new Answered(
                    answer, old.accepted(), Collections.max(List.of(until, old.keptUntil()))));
    if (sessions.size() > MAX_SESSIONS) {
      sessions.remove(sessions.keySet().iterator().next());
    }
  }

  /** Takes an instruction in place of any for the same session and slot. */
  public synchronized void add(ChargerInstructionRecord instruction, Instant now) {
    told.put(new Key(instruction.getStart(), instruction.getSessionId()), instruction);
    expire(now);
  }

  /** Each session's latest answer, oldest first, until a day after the session is over. */
  public synchronized List<SessionAnswerRecord> answers(Instant now) {
    expire(now);
    return sessions.values().stream().map(Answered::latest).toList();
  }

  /** The answers that accepted the sessions which are not over. */
  public synchronized List<SessionAnswerRecord> open(Instant now) {
    return sessions.values().stream()
        .map(Answered::accepted)
        .filter(Objects::nonNull)
        .filter(answer -> lastsBeyond(answer, now))
        .toList();
  }

  /** Those that hold now or later, oldest first. An ended session holds no charger back. */
  public synchronized List<ChargerInstructionRecord> instructions(Instant now) {
    expire(now);
    return told.values().stream().filter(this::stands).toList();
  }

  private boolean stands(ChargerInstructionRecord instruction) {
    Answered session = sessions.get(instruction.getSessionId());
    SessionAnswerRecord accepted = session == null ? null : session.accepted();
    return instruction.getExpires().isAfter(instruction.getFromTime())
        && (accepted == null || lastsBeyond(accepted, instruction.getFromTime()));
  }

  private static boolean lastsBeyond(SessionAnswerRecord answer, Instant time) {
    return answer.getSession().getEnergyWh() > 0 && answer.getSession().getPlugOut().isAfter(time);
  }

  private void expire(Instant now) {
    told.values().removeIf(each -> !each.getExpires().isAfter(now));
    sessions.values().removeIf(each -> each.keptUntil().isBefore(now));
  }
}

package org.peerwatt.cli.export;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.peerwatt.avro.SlotTotalsRecord;
import org.peerwatt.avro.StatementRecord;
import org.peerwatt.avro.StatusRecord;
import org.peerwatt.market.connection.ConnectionUse;
import org.peerwatt.market.connection.Limits;

/** A market's statements added up: by participant, by local day and by hour of the day. */
public final class Totals {
  private final StatusRecord status;
  private final ZoneId zone;
  private final Map<String, Tally> participants = new LinkedHashMap<>();
  private final NavigableMap<LocalDate, Tally> days = new TreeMap<>();
  private final NavigableMap<Integer, Tally> hours = new TreeMap<>();
  private ZonedDateTime latest;
  private long slots;
  private final Map<Instant, Long> netImportWh = new HashMap<>();
  private ConnectionUse connection = ConnectionUse.NONE;

  Totals(StatusRecord status) {
    this.status = status;
    zone = ZoneId.of(status.getTimezone());
    latest = Instant.EPOCH.atZone(zone);
  }

  /** Takes statements in the order of their slots. */
  void add(StatementRecord statement) {
    if (!statement.getStart().equals(latest.toInstant())) {
      latest = statement.getStart().atZone(zone);
      slots++;
    }
    Tally tally = Tally.of(statement);
    participants.merge(statement.getParticipant(), tally, Tally::plus);
    days.merge(latest.toLocalDate(), tally, Tally::plus);
    hours.merge(latest.getHour(), tally, Tally::plus);
    netImportWh.merge(
        statement.getStart(), tally.flows().importWh() - tally.flows().exportWh(), Long::sum);
  }

  /** Holds a slot's statements, which must all be in, against its limits. */
  void limit(SlotTotalsRecord slot) {
    connection =
        connection.plus(
            netImportWh.getOrDefault(slot.getStart(), 0L),
            Duration.ofSeconds(status.getSlotSeconds()),
            new Limits(slot.getImportLimitW(), slot.getExportLimitW()));
  }

  public ConnectionUse connection() {
    return connection;
  }

  public StatusRecord status() {
    return status;
  }

  public long slots() {
    return slots;
  }

  public Map<String, Tally> participants() {
    return participants;
  }

  public NavigableMap<LocalDate, Tally> days() {
    return days;
  }

  public NavigableMap<Integer, Tally> hours() {
    return hours;
  }

  public Tally all() {
    return hours.values().stream().reduce(Tally.ZERO, Tally::plus);
  }

  /** The days covered, in words. */
  public String period() {
    return days.isEmpty() ? "no slot settled yet" : days.firstKey() + " to " + days.lastKey();
  }
}

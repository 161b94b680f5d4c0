package org.peerwatt.schemas.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.peerwatt.avro.DefinitionRecord;
import org.peerwatt.avro.PlanRecord;
import org.peerwatt.avro.RegisterRecord;
import org.peerwatt.avro.stored.StoredAccount;
import org.peerwatt.avro.stored.StoredLedger;
import org.peerwatt.avro.stored.StoredMarked;
import org.peerwatt.avro.stored.StoredMeter;
import org.peerwatt.avro.stored.StoredMetering;
import org.peerwatt.avro.stored.StoredNotes;
import org.peerwatt.avro.stored.StoredProgress;
import org.peerwatt.avro.stored.StoredRevision;
import org.peerwatt.avro.stored.StoredSpotPrices;
import org.peerwatt.avro.stored.StoredTerms;
import org.peerwatt.market.connection.ConnectionState;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.metering.Metering;
import org.peerwatt.market.state.Account;
import org.peerwatt.market.state.LedgerRow;
import org.peerwatt.market.state.MeterHistory;
import org.peerwatt.market.state.Note;
import org.peerwatt.market.state.Progress;
import org.peerwatt.market.state.SlotTerms;
import org.peerwatt.schemas.mapping.Health;
import org.peerwatt.schemas.mapping.Inputs;
import org.peerwatt.schemas.mapping.Negotiations;
import org.peerwatt.schemas.mapping.Plans;
import org.peerwatt.schemas.mapping.Restrictions;

/** The codec of each table that a market keeps. */
public final class Codecs {
  public static final Codec<Progress> PROGRESS =
      Codec.<Progress, StoredProgress>of(
          StoredProgress.getClassSchema(), Codecs::store, Codecs::progress);
  public static final Codec<DefinitionRecord> DEFINITION_PART =
      Codec.<DefinitionRecord, DefinitionRecord>of(
          DefinitionRecord.getClassSchema(), part -> part, part -> part);
  public static final Codec<Account> ACCOUNT =
      Codec.<Account, StoredAccount>of(
          StoredAccount.getClassSchema(), Accounts::store, Accounts::account);
  public static final Codec<MeterHistory> METER =
      Codec.<MeterHistory, StoredMeter>of(
          StoredMeter.getClassSchema(), MeterHistoryFormat::store, MeterHistoryFormat::history);
  public static final Codec<SlotTerms> TERMS =
      Codec.<SlotTerms, StoredTerms>of(
          StoredTerms.getClassSchema(), Closings::store, Closings::terms);
  public static final Codec<Metering> METERING =
      Codec.<Metering, StoredMetering>of(
          StoredMetering.getClassSchema(),
          metering -> new StoredMetering(SlotPages.store(metering)),
          stored -> SlotPages.metering(stored.getPieces()));
  public static final Codec<List<Note>> NOTES =
      Codec.<List<Note>, StoredNotes>of(
          StoredNotes.getClassSchema(),
          notes -> new StoredNotes(notes.stream().map(SlotPages::store).toList()),
          page -> page.getNotes().stream().map(SlotPages::note).toList());
  public static final Codec<List<LedgerRow>> LEDGER =
      Codec.<List<LedgerRow>, StoredLedger>of(
          StoredLedger.getClassSchema(),
          rows -> new StoredLedger(rows.stream().map(SlotPages::store).toList()),
          page -> page.getRows().stream().map(SlotPages::row).toList());

  // A store's key names the market, so the records in these two leave it empty.
  public static final Codec<Input.Register> REGISTER =
      Codec.<Input.Register, RegisterRecord>of(
          RegisterRecord.getClassSchema(),
          register -> Inputs.record("", register).getRegister(),
          record -> (Input.Register) Inputs.input(Inputs.wrap(record)));
  public static final Codec<List<Input.SpotPrice>> SPOT_PRICES =
      Codec.<List<Input.SpotPrice>, StoredSpotPrices>of(
          StoredSpotPrices.getClassSchema(),
          prices ->
              new StoredSpotPrices(
                  prices.stream().map(price -> Inputs.record("", price).getGridPrice()).toList()),
          slot ->
              slot.getPrices().stream()
                  .map(record -> (Input.SpotPrice) Inputs.input(Inputs.wrap(record)))
                  .toList());

  public static final Codec<DayPlan> PLAN =
      Codec.<DayPlan, PlanRecord>of(
          PlanRecord.getClassSchema(), plan -> Plans.record("", plan), Plans::plan);

  private Codecs() {}

  /** Compressed JSON, for the state of a negotiation. That lives for one day only. */
  public static <V> Codec<V> working(Class<V> type) {
    return new Codec<>(
        value -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(Negotiations.write(value).getBytes(UTF_8));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return bytes.toByteArray();
        },
        bytes -> {
          try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return Negotiations.read(new String(in.readAllBytes(), UTF_8), type);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static StoredProgress store(Progress progress) {
    Progress.Marked marked = progress.marked();
    return new StoredProgress(
        progress.revisions().stream()
            .map(revision -> new StoredRevision(revision.number(), revision.from()))
            .toList(),
        progress.firstSlot(),
        progress.oldestKept(),
        progress.nextToSettle(),
        progress.nextToClear(),
        progress.lastSlot(),
        progress.clock(),
        progress.lastSpotPerKwh(),
        progress.corrections(),
        progress.faults(),
        progress.plannedUntil(),
        progress.awaitedPlan(),
        Health.counts(progress.health()),
        Health.troubled(progress.health()),
        progress.health().imbalanceWh(),
        marked == null
            ? null
            : new StoredMarked(marked.first(), marked.last(), marked.since(), marked.due()),
        progress.connection().restrictions().stream()
            .map(each -> Restrictions.record("", each))
            .toList(),
        progress.connection().usualPerKwh());
  }

  private static Progress progress(StoredProgress stored) {
    StoredMarked marked = stored.getMarked();
    return new Progress(
        stored.getRevisions().stream()
            .map(revision -> new Progress.Revision(revision.getNumber(), revision.getFromSlot()))
            .toList(),
        stored.getFirstSlot(),
        stored.getOldestKept(),
        stored.getNextToSettle(),
        stored.getNextToClear(),
        stored.getLastSlot(),
        stored.getClock(),
        stored.getLastSpotMicrosPerKwh(),
        stored.getCorrections(),
        stored.getFaults(),
        stored.getPlannedUntil(),
        stored.getAwaitedPlan(),
        Health.of(stored.getMeterConditions(), stored.getTroubledMeters(), stored.getImbalanceWh()),
        marked == null
            ? null
            : new Progress.Marked(
                marked.getFirst(), marked.getLast(), marked.getSince(), marked.getDue()),
        new ConnectionState(
            stored.getRestrictions().stream().map(Restrictions::of).toList(),
            List.copyOf(stored.getUsualScarcity())));
  }
}

package org.peerwatt.schemas.stored;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.peerwatt.avro.stored.StoredAccount;
import org.peerwatt.avro.stored.StoredCar;
import org.peerwatt.avro.stored.StoredPeak;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.charging.Car;
import org.peerwatt.market.forecasting.Forecaster;
import org.peerwatt.market.health.Condition;
import org.peerwatt.market.health.MeterWatch;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.settlement.MonthPeak;
import org.peerwatt.market.state.Account;
import org.peerwatt.schemas.mapping.Sessions;

/** Accounts as stored. Arrays are copied as bytes, since each account is written every slot. */
final class Accounts {
  private Accounts() {}

  static StoredAccount store(Account account) {
    Map<String, ByteBuffer> series = new TreeMap<>();
    account
        .queues()
        .series()
        .forEach(
            (name, values) -> {
              ByteBuffer bytes = buffer(values.length * Double.BYTES);
              bytes.asDoubleBuffer().put(values);
              series.put(name, bytes);
            });
    Forecaster forecaster = account.forecaster();
    ByteBuffer profile = buffer(forecaster.profileWh().length * Float.BYTES);
    profile.asFloatBuffer().put(forecaster.profileWh());
    return new StoredAccount(
        account.strategy(),
        account.queues().levels(),
        series,
        account.storedWh(),
        account.aloneStoredWh(),
        account.correctedWh(),
        account.measuredSlot(),
        profile,
        forecaster.latestSlot(),
        SlotPages.store(forecaster.latest()),
        SlotPages.store(forecaster.expected()),
        account.watch().condition().name(),
        account.watch().since(),
        account.watch().valueWh(),
        account.watch().sameSince(),
        account.cars().stream().map(Accounts::store).toList(),
        account.peaks().stream()
            .map(
                month ->
                    new StoredPeak(
                        month.month().toString(), store(month.real()), store(month.alone())))
            .toList());
  }

  private static StoredCar store(Car car) {
    Map<String, Long> planned = new TreeMap<>();
    car.plannedWh().forEach((slot, wh) -> planned.put(slot.toString(), wh));
    return new StoredCar(
        Sessions.record("", new Input.Charging("", car.session())),
        car.from(),
        car.deliveredWh(),
        planned);
  }

  private static List<Long> store(MonthPeak.Peak peak) {
    return List.of(peak.wh(), peak.finalWh(), peak.charged());
  }

  static Account account(StoredAccount stored) {
    Map<String, double[]> series = new TreeMap<>();
    stored
        .getSeries()
        .forEach(
            (name, bytes) -> {
              double[] values = new double[bytes.remaining() / Double.BYTES];
              bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
              series.put(name, values);
            });
    float[] profile = new float[stored.getProfile().remaining() / Float.BYTES];
    stored.getProfile().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(profile);
    return new Account(
        stored.getStrategy(),
        new Queues(new TreeMap<>(stored.getLevels()), series),
        stored.getStoredWh(),
        stored.getAloneStoredWh(),
        stored.getCorrectedWh(),
        stored.getMeasuredSlot(),
        new Forecaster(
            profile,
            stored.getLatestSlot(),
            SlotPages.usage(stored.getLatest()),
            SlotPages.usage(stored.getExpected())),
        new MeterWatch(
            Condition.valueOf(stored.getCondition()),
            stored.getConditionSince(),
            stored.getShownWh(),
            stored.getSameSince()),
        stored.getCars().stream().map(Accounts::car).toList(),
        stored.getPeaks().stream()
            .map(
                month ->
                    new MonthPeak(
                        YearMonth.parse(month.getMonth()),
                        peak(month.getReal()),
                        peak(month.getAlone())))
            .toList());
  }

  private static Car car(StoredCar stored) {
    Map<Long, Long> planned = new TreeMap<>();
    stored.getPlannedWh().forEach((slot, wh) -> planned.put(Long.valueOf(slot), wh));
    return new Car(
        Sessions.input(stored.getSession()).session(),
        stored.getFromTime(),
        stored.getDeliveredWh(),
        planned);
  }

  private static MonthPeak.Peak peak(List<Long> stored) {
    return new MonthPeak.Peak(stored.get(0), stored.get(1), stored.get(2));
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}

package org.peerwatt.producers.scenarios;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.units.Slot;
import org.peerwatt.producers.replay.Recording;

/** Works out each slot's readings when they are asked for, so a long run needs no memory. */
final class GeneratedRecording implements Recording {
  private final Slot first;
  private final Slot last;
  private final Climate climate;
  private final Map<String, List<Device>> devices;

  /** What turns each device's profile into kilowatts, in the order of {@link #devices}. */
  private final double[] scales;

  GeneratedRecording(Slot first, Slot last, Climate climate, Map<String, List<Device>> devices) {
    this.first = first;
    this.last = last;
    this.climate = climate;
    this.devices = devices;
    this.scales = scales(devices.values().stream().flatMap(List::stream).toList());
  }

  @Override
  public boolean screened() {
    return true;
  }

  @Override
  public Slot first() {
    return first;
  }

  @Override
  public Slot last() {
    return last;
  }

  @Override
  public Iterator<SlotData> slots() {
    return LongStream.range(0, size()).mapToObj(i -> read(first.plus(i))).iterator();
  }

  private double[] scales(List<Device> all) {
    double[] sums = new double[all.size()];
    for (long slot = 0; slot < size(); slot++) {
      List<Moment> moments = climate.during(first.plus(slot));
      for (int i = 0; i < sums.length; i++) {
        sums[i] += all.get(i).dailyKwh() == null ? 0 : all.get(i).mean(moments);
      }
    }
    double[] factors = new double[sums.length];
    for (int i = 0; i < sums.length; i++) {
      Double dailyKwh = all.get(i).dailyKwh();
      factors[i] = dailyKwh == null || sums[i] == 0 ? 1 : dailyKwh / 24 * size() / sums[i];
    }
    return factors;
  }

  private SlotData read(Slot slot) {
    List<Moment> moments = climate.during(slot);
    Map<String, Usage> readings = new LinkedHashMap<>();
    int next = 0;
    for (Map.Entry<String, List<Device>> participant : devices.entrySet()) {
      Usage usage = Usage.ZERO;
      for (Device device : participant.getValue()) {
        long wh = Math.round(1000 * slot.hours() * scales[next++] * device.mean(moments));
        Double share = device.flexibleShare();
        usage =
            usage.plus(
                device.generates()
                    ? new Usage(0, wh, null)
                    : new Usage(wh, 0, share == null ? null : Math.round(share * wh)));
      }
      readings.put(participant.getKey(), usage);
    }
    return new SlotData(slot, readings);
  }
}

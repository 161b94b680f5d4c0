package org.peerwatt.producers.series;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.peerwatt.producers.input.Channel;

/** Settles what a track's rows say about the same time, so that no energy counts twice. */
final class Overlaps {
  /** Totals are often rounded to whole kWh, and this is half of one. */
  private static final long DAILY_ROUNDING = 500_000_000;

  private static final long ROUNDING = 10_000_000;

  private final Track track;
  private final DataSet data;

  Overlaps(Track track, DataSet data) {
    this.track = track;
    this.data = data;
  }

  /** The claims that stand, in time order, of some that are in time order. */
  List<Claim> settle(List<Claim> claims) {
    if (claims.size() == 1) {
      return claims;
    }
    Map<List<Long>, List<Claim>> rivals = new LinkedHashMap<>();
    for (Claim claim : claims) {
      rivals
          .computeIfAbsent(
              List.of((long) claim.part(), claim.start(), claim.seconds()), k -> new ArrayList<>())
          .add(claim);
    }
    Map<Integer, NavigableMap<Long, Claim>> parts = new TreeMap<>();
    rivals.values().stream()
        .flatMap(same -> winner(same).stream())
        .sorted(Comparator.comparingLong(Claim::seconds))
        .forEachOrdered(
            claim -> place(claim, parts.computeIfAbsent(claim.part(), part -> new TreeMap<>())));
    return parts.values().stream()
        .flatMap(part -> part.values().stream())
        .sorted(Comparator.comparingLong(Claim::start))
        .toList();
  }

  /** Of rival values for one interval the newer stands, or else the measured one, or neither. */
  private Optional<Claim> winner(List<Claim> same) {
    Claim best = same.get(0);
    boolean disputed = false;
    for (Claim later : same.subList(1, same.size())) {
      long issued = data.version(best.origin());
      long laterIssued = data.version(later.origin());
      long newer =
          issued > 0 && laterIssued > 0 && issued != laterIssued
              ? laterIssued - issued
              : Boolean.compare(best.estimated(), later.estimated());
      if (later.value() == best.value() || newer != 0) {
        long loser = newer > 0 ? best.origin() : later.origin();
        (later.value() == best.value() ? track.repeats() : track.replaced())
            .add(1, () -> data.place(loser));
        best = newer > 0 ? later : best;
        disputed &= newer <= 0;
      } else if (!disputed) {
        track.conflicts().add(1, () -> data.place(later.origin()));
        disputed = true;
      }
    }
    return disputed ? Optional.empty() : Optional.of(best);
  }

  /** Puts a claim among those that stand, none of which is longer. */
  private void place(Claim claim, NavigableMap<Long, Claim> standing) {
    List<Claim> inside =
        standing
            .subMap(
                requireNonNullElse(standing.floorKey(claim.start()), claim.start()), claim.end())
            .values()
            .stream()
            .filter(other -> other.end() > claim.start())
            .toList();
    if (inside.isEmpty()) {
      standing.put(claim.start(), claim);
    } else if (inside.stream().anyMatch(other -> other.seconds() * 2 > claim.seconds())) {
      track.conflicts().add(1, () -> data.place(claim.origin()));
    } else if (track.channel() != Channel.STORED) {
      fillGaps(claim, inside).forEach(filler -> standing.put(filler.start(), filler));
    }
  }

  /** A coarse value is a total of the finer ones: it checks them, and fills their gaps. */
  private List<Claim> fillGaps(Claim total, List<Claim> inside) {
    List<long[]> gaps = new ArrayList<>();
    long from = total.start();
    double rest = (double) total.value();
    for (Claim fine : inside) {
      if (fine.start() > from) {
        gaps.add(new long[] {from, fine.start() - from});
      }
      from = fine.end();
      long shared = Math.min(fine.end(), total.end()) - Math.max(fine.start(), total.start());
      rest -= (double) fine.value() * (double) shared / (double) fine.seconds();
    }
    if (from < total.end()) {
      gaps.add(new long[] {from, total.end() - from});
    }
    data.note(
        total.origin(),
        "some times are given at two resolutions. The finer values are read, and the coarser only fill their gaps.");
    if (track.channel() == Channel.PRICE) {
      return gaps.stream()
          .map(gap -> new Claim(total.part(), gap[0], gap[1], total.value(), total.origin()))
          .toList();
    }
    double slack =
        Math.abs((double) total.value()) / 50
            + (double)
                (total.seconds() > 20 * 3600 && total.value() % (2 * DAILY_ROUNDING) == 0
                    ? DAILY_ROUNDING
                    : ROUNDING);
    track.countTotal(
        rest >= -slack && (rest <= slack || !gaps.isEmpty()), () -> data.place(total.origin()));
    long open = gaps.stream().mapToLong(gap -> gap[1]).sum();
    long left = Math.round(rest);
    List<Claim> fillers = new ArrayList<>();
    for (long[] gap : left > ROUNDING / 10 ? gaps : List.<long[]>of()) {
      long share = Math.round((double) left * (double) gap[1] / (double) open);
      fillers.add(
          new Claim(total.part(), gap[0], gap[1], share, total.origin() | Samples.ESTIMATE));
      left -= share;
      open -= gap[1];
    }
    return fillers;
  }
}

package org.peerwatt.market.lookahead;

import java.util.Arrays;

/** Amounts of stored energy in order of falling value, from an empty battery up to a full one. */
final class ValueSteps {
  private static final int MAX_STEPS = 10;

  /** Less than this is rounding left over from trimming. */
  private static final double CRUMB_WH = 1e-6;

  private double[] values = new double[16];
  private double[] amountsWh = new double[16];
  private int size;

  private ValueSteps() {}

  ValueSteps(double value, double wh) {
    insert(value, wh);
  }

  void insert(double value, double wh) {
    int at = size;
    while (at > 0 && values[at - 1] < value) {
      at--;
    }
    if (at > 0 && values[at - 1] == value) {
      amountsWh[at - 1] += wh;
      return;
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      amountsWh = Arrays.copyOf(amountsWh, 2 * size);
    }
    for (int i = size++; i > at; i--) {
      values[i] = values[i - 1];
      amountsWh[i] = amountsWh[i - 1];
    }
    values[at] = value;
    amountsWh[at] = wh;
  }

  /** Takes energy off the dear end and off the cheap end. */
  void trim(double dearWh, double cheapWh) {
    double left = cheapWh;
    while (size > 1 && amountsWh[size - 1] <= left + CRUMB_WH) {
      left -= amountsWh[--size];
    }
    amountsWh[size - 1] -= left;
    left = dearWh;
    int first = 0;
    while (first < size - 1 && amountsWh[first] <= left + CRUMB_WH) {
      left -= amountsWh[first++];
    }
    amountsWh[first] -= left;
    remove(0, first);
  }

  /** At each level, this value plus a multiple of another's. Both hold the same energy. */
  ValueSteps plus(ValueSteps other, double weight) {
    ValueSteps sum = new ValueSteps();
    int mine = 0;
    int theirs = 0;
    double myEnd = amountsWh[0];
    double theirEnd = other.amountsWh[0];
    double done = 0;
    while (true) {
      double end = Math.min(myEnd, theirEnd);
      sum.insert(values[mine] + weight * other.values[theirs], end - done);
      done = end;
      boolean myStep = myEnd <= end + CRUMB_WH;
      boolean theirStep = theirEnd <= end + CRUMB_WH;
      if ((myStep && ++mine == size) || (theirStep && ++theirs == other.size)) {
        return sum;
      }
      myEnd += myStep ? amountsWh[mine] : 0;
      theirEnd += theirStep ? other.amountsWh[theirs] : 0;
    }
  }

  /** The ladder in a few steps, standing on a level. Neighbours that differ least are joined. */
  ValueCurve curve(double bottomWh) {
    while (size > MAX_STEPS) {
      int best = 0;
      for (int i = 1; i < size - 1; i++) {
        best = lossOfJoining(i) < lossOfJoining(best) ? i : best;
      }
      amountsWh[best] += amountsWh[best + 1];
      values[best] += (values[best + 1] - values[best]) * amountsWh[best + 1] / amountsWh[best];
      remove(best + 1, 1);
    }
    double[] steps = new double[2 * size - 1];
    double levelWh = bottomWh;
    for (int i = 0; i < size; i++) {
      steps[2 * i] = values[i];
      levelWh += amountsWh[i];
      if (i < size - 1) {
        steps[2 * i + 1] = levelWh;
      }
    }
    return new ValueCurve(steps);
  }

  private double lossOfJoining(int i) {
    return (values[i] - values[i + 1]) / (1 / amountsWh[i] + 1 / amountsWh[i + 1]);
  }

  private void remove(int from, int count) {
    size -= count;
    for (int i = from; count > 0 && i < size; i++) {
      values[i] = values[i + count];
      amountsWh[i] = amountsWh[i + count];
    }
  }
}

package org.peerwatt.cli.studies;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Flows;
import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.definition.Participant;
import org.peerwatt.market.foresight.ForesightBound;
import org.peerwatt.market.units.Energy;
import org.peerwatt.producers.replay.Script;

/**
 * Equation 29 of Zhu 2022: a microgrid's mean cost lies within B / V of the optimum. Perfect
 * foresight without wear or line losses costs less than that optimum, so the test is the stricter.
 */
final class CostBound {
  private static final double WEAR_PER_MWH2 = 0.01;

  private CostBound() {}

  /** Notes each microgrid's gap and bound, and counts those whose gap is the larger. */
  static int check(Script script, Run alone, Observations out) {
    int breaches = 0;
    double slots = (double) script.readings().size();
    for (Participant participant : script.market().participants().values()) {
      Microgrid site = participant.microgrid();
      Battery battery = site.battery();
      Flows flows = alone.member(site.id()).flows();
      double movedMwh =
          (flows.chargeWh() * battery.chargeEfficiency()
                  + flows.dischargeWh() / battery.dischargeEfficiency())
              / 1e6
              / slots;
      double cost = alone.member(site.id()).cost() / slots + WEAR_PER_MWH2 * movedMwh * movedMwh;
      double least = foresight(script, site) / slots;
      double bound = bound(site, script.market().timing().slot());
      out.row("bound", LossMatchingStudy.name(site.id()))
          .put("Cost", cost)
          .put("With perfect foresight", least)
          .put("Gap", cost - least)
          .put("B / V", bound);
      breaches += cost - least > bound ? 1 : 0;
    }
    return breaches;
  }

  /** B / V with V from (27), in the currency for a slot. */
  static double bound(Microgrid site, Duration slot) {
    Battery battery = site.battery();
    double rateKwh = Energy.over(battery.powerW(), slot) / 1000.0;
    double in = rateKwh * battery.chargeEfficiency();
    double drain = rateKwh / battery.dischargeEfficiency();
    double span = (battery.capacityWh() - battery.minWh()) / 1000.0 - in - 3 * drain;
    double weight =
        span / battery.dischargeEfficiency() / Run.units(site.tariff().highestImportPerKwh(0));
    return (in * in + 2 * drain * drain) / 2 / weight;
  }

  private static double foresight(Script script, Microgrid site) {
    ForesightBound bound =
        new ForesightBound(List.of(site.battery()), script.market().timing().slot());
    script
        .readings()
        .slots()
        .forEachRemaining(
            data -> {
              bound.add(
                  site,
                  requireNonNull(data.usage().get(site.id())),
                  site.tariff().at(data.slot(), 0));
              bound.closeSlot();
            });
    return Run.units(bound.cost());
  }
}

package org.peerwatt.cli.studies;

import static java.util.Objects.requireNonNull;
import static org.peerwatt.cli.studies.DayAheadSetup.MEMBERS;
import static org.peerwatt.cli.studies.DayAheadSetup.PLANTS;
import static org.peerwatt.cli.studies.Observations.changePercent;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.peerwatt.market.bargaining.Negotiation;
import org.peerwatt.market.dayahead.Brief;
import org.peerwatt.market.dayahead.DayPlan;
import org.peerwatt.market.dayahead.PlanRequest;
import org.peerwatt.market.dayahead.Schedule;
import org.peerwatt.market.scheduling.Scheduler;
import org.peerwatt.producers.replay.OneDay;
import org.peerwatt.producers.replay.Script;
import org.peerwatt.producers.scenarios.Scenario;

/** Chen, Che, Zhou and Zhao 2023, section 4. */
final class DayAheadStudy {
  private static final int CENTRAL_SOLVES = 2000;

  private final Observations out;
  private final Scenario day;
  private final Script script;
  private final Planned planned;
  private final long central;

  /** A day's negotiation, with how far the flows were from agreement after each round. */
  private record Planned(PlanRequest request, DayPlan plan, List<Double> residuals) {
    static Planned of(Script script) {
      PlanRequest request = OneDay.request(script, null);
      List<Double> residuals = new ArrayList<>();
      DayPlan plan =
          Negotiation.hold(
              request.agenda(),
              request.briefs(),
              turn -> {
                if (turn.next().flowRounds() > residuals.size()) {
                  residuals.add(turn.residual());
                }
              });
      return new Planned(request, plan, residuals);
    }

    double savedPercent() {
      return -changePercent((double) plan.costAlone(), (double) plan.costTogether());
    }

    double faults() {
      return (double) plan.shares().stream().filter(share -> share.fault() != null).count();
    }

    Schedule.Period period(String member, int hour) {
      return plan.share(member).orElseThrow().schedule().periods().get(hour);
    }

    /** Over all members, in kW. */
    double sum(int hour, ToLongFunction<Schedule.Period> wh) {
      return MEMBERS.stream().map(member -> period(member, hour)).mapToLong(wh).sum() / 1e3;
    }

    double neededMwh(ToLongFunction<Brief.Period> wh) {
      return request.briefs().stream()
              .flatMap(brief -> brief.periods().stream())
              .mapToLong(wh)
              .sum()
          / 1e6;
    }
  }

  private DayAheadStudy(Observations out) {
    this.out = out;
    day = DayAheadSetup.day(out.seed);
    script = DayAheadSetup.script(day, PLANTS);
    planned = Planned.of(script);
    central = Scheduler.central(planned.request.briefs(), CENTRAL_SOLVES).orElseThrow().cost();
  }

  static void run(Observations out) {
    DayAheadStudy study = new DayAheadStudy(out);
    study.headlines();
    if (out.first) {
      study.tolerances();
      ErrorFits.draw(out);
      study.dispatch();
      study.networkLimits();
      study.confidence();
      study.openInputs();
    }
  }

  private void headlines() {
    out.figure("cost-saved-percent", planned.savedPercent());
    out.figure("rounds", planned.plan.rounds());
    out.figure("above-central-percent", aboveCentralPercent(planned));
    out.figure("payment-rounds", planned.plan.paymentRounds());
    for (String member : MEMBERS) {
      DayPlan.Share share = planned.plan.share(member).orElseThrow();
      out.row("table-5", name(member))
          .put("Alone", Run.units(share.costAlone()))
          .put("Before payments", Run.units(share.schedule().cost()))
          .put("After payments", Run.units(share.cost()))
          .put("Saved", Run.units(share.costAlone() - share.cost()));
    }
    out.row("table-5", "All")
        .put("Alone", Run.units(planned.plan.costAlone()))
        .put("Before payments", Run.units(planned.plan.costTogether()))
        .put("After payments", Run.units(planned.plan.costTogether()))
        .put("Saved", Run.units(planned.plan.costAlone() - planned.plan.costTogether()));
    for (int round = 0; round < planned.residuals.size(); round++) {
      out.row("figure-7", round + 1).put("Distance", Math.log10(planned.residuals.get(round)));
    }
  }

  private void tolerances() {
    tolerance("0.02 and $1", with("flow_tolerance: 0.02, payment_tolerance: 1"));
    tolerance("The defaults", planned);
    tolerance("0.001 and $0.01", with("flow_tolerance: 0.001, payment_tolerance: 0.01"));
    tolerance("0.0001 and $0.0001", with("flow_tolerance: 0.0001, payment_tolerance: 0.0001"));
  }

  private void tolerance(String label, Planned varied) {
    out.row("rounds-and-gap", label)
        .put("Rounds", varied.plan.rounds())
        .put("Above the central optimum, %", aboveCentralPercent(varied))
        .put("Rounds for payments", varied.plan.paymentRounds());
  }

  private void dispatch() {
    for (int hour = 0; hour < planned.plan.periodSlots().size(); hour++) {
      Brief.Period given = planned.request.briefs().get(0).periods().get(hour);
      out.row("figure-4", hour + 1)
          .put("Import", Run.units(given.grid().importPerKwh()))
          .put("Export", Run.units(given.grid().exportPerKwh()));
      for (String member : MEMBERS) {
        Schedule.Period period = planned.period(member, hour);
        out.row("figure-8-" + name(member).toLowerCase(Locale.ROOT), hour + 1)
            .put("Load", period.loadWh() / 1e3)
            .put("Sun and wind", period.generationWh() / 1e3)
            .put("Generator", generators(period, Schedule.Run::outputWh) / 1e3)
            .put("Battery", -period.batteryWh() / 1e3)
            .put(
                "Links",
                period.converters().stream().mapToLong(Schedule.Converter::injectedWh).sum() / 1e3)
            .put("Grid", period.gridWh() / 1e3);
      }
      out.row("figure-9", hour + 1)
          .put(
              "Generators, up", planned.sum(hour, period -> generators(period, Schedule.Run::upWh)))
          .put("Batteries, up", planned.sum(hour, Schedule.Period::batteryUpWh))
          .put(
              "Generators, down",
              -planned.sum(hour, period -> generators(period, Schedule.Run::downWh)))
          .put("Batteries, down", -planned.sum(hour, Schedule.Period::batteryDownWh));
    }
  }

  private static long generators(Schedule.Period period, ToLongFunction<Schedule.Run> wh) {
    return period.generators().stream().mapToLong(wh).sum();
  }

  private void networkLimits() {
    Script supported = DayAheadSetup.generatorsAtBothEnds(script);
    Planned free = Planned.of(Setups.with(supported, "day_ahead: {network_limits: none}"));
    // Any lower limit would not bind, and the three cases would be one.
    double limit = Math.ceil(1000 * free.plan.lowestVoltagePu().orElseThrow() + 2) / 1000;
    Script limited = Setups.with(supported, "defaults: {day_ahead: {feeder: {min_pu: %s}}}", limit);
    voltages("Case 1: none", free, limit);
    voltages(
        "Case 2: forecast",
        Planned.of(Setups.with(limited, "day_ahead: {network_limits: forecast}")),
        limit);
    voltages("Case 3: confidence", Planned.of(limited), limit);
  }

  private void voltages(String label, Planned varied, double limit) {
    double lowestInBand = Double.POSITIVE_INFINITY;
    for (int hour = 0; hour < varied.plan.periodSlots().size(); hour++) {
      double lowest = Double.POSITIVE_INFINITY;
      double kvar = 0;
      for (String member : MEMBERS) {
        Schedule.Period period = varied.period(member, hour);
        Schedule.Voltages voltages = requireNonNull(period.voltages());
        lowest = Math.min(lowest, voltages.lowestPu());
        lowestInBand = Math.min(lowestInBand, voltages.lowestInBandPu());
        kvar += period.converters().stream().mapToDouble(Schedule.Converter::kvar).sum();
      }
      out.row("figure-10", hour + 1).put(label, lowest);
      out.row("figure-11", hour + 1).put(label, kvar);
    }
    out.row("table-6", label)
        .put("Cost, $", Run.units(varied.plan.costTogether()))
        .put("Limit", limit)
        .put("Lowest voltage at the forecast", varied.plan.lowestVoltagePu().orElseThrow())
        .put("Lowest within the errors", lowestInBand)
        .put("Members that break a limit", varied.faults());
  }

  private void confidence() {
    for (double level : List.of(0.8, 0.9, 0.95, 0.99)) {
      Planned varied = level == 0.95 ? planned : with("confidence: " + level);
      out.row("confidence", level)
          .put("Upward reserve, MWh", varied.neededMwh(Brief.Period::upWh))
          .put("Downward reserve, MWh", varied.neededMwh(Brief.Period::downWh))
          .put("Cost alone, $", Run.units(varied.plan.costAlone()))
          .put("Cost together, $", Run.units(varied.plan.costTogether()))
          .put("Members that break a limit", varied.faults());
    }
  }

  private void openInputs() {
    variant("As above", planned);
    variant("Fuel at 0.10 for all", Planned.of(DayAheadSetup.fuel(script, List.of(0.1, 0.1, 0.1))));
    variant(
        "Fuel at 0.22 for all", Planned.of(DayAheadSetup.fuel(script, List.of(0.22, 0.22, 0.22))));
    variant("Exports earn nothing", Planned.of(Setups.with(script, "tariff: {export: 0}")));
    variant(
        "One solar and one wind plant each",
        Planned.of(
            DayAheadSetup.script(
                day, new DayAheadSetup.Plants(List.of(1, 1, 1), List.of(1, 1, 1)))));
    variant(
        "Fuel at 0.10, 0.16 and 0.22, unlike the paper",
        Planned.of(DayAheadSetup.fuel(script, List.of(0.1, 0.16, 0.22))));
  }

  private void variant(String label, Planned varied) {
    out.row("open-inputs", label)
        .put("Cost alone, $", Run.units(varied.plan.costAlone()))
        .put("Saved, %", varied.savedPercent())
        .put("Rounds", varied.plan.rounds())
        .put("Members that break a limit", varied.faults());
  }

  private Planned with(String settings) {
    return Planned.of(Setups.with(script, "day_ahead: {%s}", settings));
  }

  private double aboveCentralPercent(Planned varied) {
    return changePercent((double) central, (double) varied.plan.costTogether());
  }

  private static String name(String member) {
    return "MG" + (MEMBERS.indexOf(member) + 1);
  }
}

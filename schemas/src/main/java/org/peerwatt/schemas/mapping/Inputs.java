package org.peerwatt.schemas.mapping;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.peerwatt.avro.ForecastRecord;
import org.peerwatt.avro.GateRecord;
import org.peerwatt.avro.GridPriceRecord;
import org.peerwatt.avro.InputRecord;
import org.peerwatt.avro.LimitRecord;
import org.peerwatt.avro.OrderRecord;
import org.peerwatt.avro.OrderSide;
import org.peerwatt.avro.PlanRecord;
import org.peerwatt.avro.ReadingRecord;
import org.peerwatt.avro.RegisterRecord;
import org.peerwatt.avro.SessionRecord;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.clearing.Side;
import org.peerwatt.market.journal.Input;
import org.peerwatt.market.readings.Measured;
import org.peerwatt.market.readings.Quantity;

/** Inputs as records, and back. Definitions have {@link Definitions}. */
public final class Inputs {
  private Inputs() {}

  /** The record for any input but a definition. */
  public static InputRecord record(String market, Input input) {
    if (input instanceof Input.Reading reading) {
      return wrap(readingRecord(market, reading));
    }
    if (input instanceof Input.Register register) {
      return wrap(
          new RegisterRecord(
              market,
              register.participant(),
              register.at(),
              register.loadWh(),
              register.generationWh(),
              register.storedWh(),
              register.measured().importWh(),
              register.measured().exportWh(),
              register.measured().chargeWh(),
              register.measured().dischargeWh()));
    }
    if (input instanceof Input.Forecast forecast) {
      Usage usage = forecast.usage();
      return wrap(
          new ForecastRecord(
              market,
              forecast.participant(),
              forecast.start(),
              usage.loadWh(),
              usage.generationWh(),
              usage.flexibleWh()));
    }
    if (input instanceof Input.SpotPrice spot) {
      return wrap(new GridPriceRecord(market, spot.start(), spot.pricePerKwh(), spot.end()));
    }
    if (input instanceof Input.OrderRequest request) {
      Order order = request.order();
      return wrap(
          new OrderRecord(
              market,
              order.participant(),
              request.orderId(),
              request.start(),
              side(order),
              order.pricePerKwh(),
              order.quantityWh()));
    }
    if (input instanceof Input.Plan plan) {
      return wrap(Plans.record(market, plan.plan()));
    }
    if (input instanceof Input.Charging charging) {
      return wrap(Sessions.record(market, charging));
    }
    if (input instanceof Input.Restrict restrict) {
      return wrap(Restrictions.record(market, restrict.restriction()));
    }
    if (input instanceof Input.Tick tick) {
      return wrap(new GateRecord(market, tick.time(), true));
    }
    return wrap(new GateRecord(market, ((Input.Gate) input).time(), false));
  }

  private static ReadingRecord readingRecord(String market, Input.Reading reading) {
    Usage usage = reading.values().usage();
    Measured measured = reading.measured();
    return new ReadingRecord(
        market,
        reading.participant(),
        reading.start(),
        usage.loadWh(),
        usage.generationWh(),
        reading.end(),
        usage.flexibleWh(),
        reading.storedWh(),
        reading.revision(),
        reading.usage() == null,
        measured.importWh(),
        measured.exportWh(),
        measured.chargeWh(),
        measured.dischargeWh(),
        measured.unknown().isEmpty()
            ? null
            : measured.unknown().stream().sorted().map(Quantity::field).toList(),
        measured.estimated(),
        measured.beforeBattery(),
        reading.confirmed());
  }

  /** The input in a record of any kind but a definition. */
  public static Input input(InputRecord wrapped) {
    SpecificRecord record = unwrap(wrapped).orElseThrow();
    if (record instanceof ReadingRecord reading) {
      Usage usage =
          reading.getGap()
              ? null
              : new Usage(reading.getLoadWh(), reading.getGenerationWh(), reading.getFlexibleWh());
      return new Input.Reading(
          reading.getParticipant(),
          reading.getStart(),
          reading.getEnd(),
          usage,
          reading.getStoredWh(),
          reading.getRevision(),
          measured(reading),
          Boolean.TRUE.equals(reading.getConfirmed()));
    }
    if (record instanceof RegisterRecord register) {
      return new Input.Register(
          register.getParticipant(),
          register.getAt(),
          register.getLoadWh(),
          register.getGenerationWh(),
          register.getStoredWh(),
          Measured.of(
              register.getImportWh(),
              register.getExportWh(),
              register.getChargeWh(),
              register.getDischargeWh()));
    }
    if (record instanceof ForecastRecord forecast) {
      return new Input.Forecast(
          forecast.getParticipant(),
          forecast.getStart(),
          new Usage(forecast.getLoadWh(), forecast.getGenerationWh(), forecast.getFlexibleWh()));
    }
    if (record instanceof GridPriceRecord spot) {
      return new Input.SpotPrice(spot.getStart(), spot.getEnd(), spot.getPriceMicrosPerKwh());
    }
    if (record instanceof OrderRecord order) {
      Side side = order.getSide() == OrderSide.BUY ? Side.BUY : Side.SELL;
      return new Input.OrderRequest(
          order.getOrderId(),
          order.getStart(),
          new Order(
              order.getParticipant(),
              side,
              order.getPriceMicrosPerKwh(),
              order.getQuantityWh(),
              Map.of()));
    }
    if (record instanceof PlanRecord plan) {
      return new Input.Plan(Plans.plan(plan));
    }
    if (record instanceof SessionRecord session) {
      return Sessions.input(session);
    }
    if (record instanceof LimitRecord limit) {
      return new Input.Restrict(Restrictions.of(limit));
    }
    GateRecord gate = (GateRecord) record;
    return Boolean.TRUE.equals(gate.getTick())
        ? new Input.Tick(gate.getTime())
        : new Input.Gate(gate.getTime());
  }

  private static Measured measured(ReadingRecord reading) {
    List<String> unknown = requireNonNullElse(reading.getUnknown(), List.of());
    return new Measured(
        reading.getImportWh(),
        reading.getExportWh(),
        reading.getChargeWh(),
        reading.getDischargeWh(),
        unknown.isEmpty()
            ? Set.of()
            : Quantity.ALL.stream()
                .filter(quantity -> unknown.contains(quantity.field()))
                .collect(Collectors.toUnmodifiableSet()),
        Boolean.TRUE.equals(reading.getEstimated()),
        Boolean.TRUE.equals(reading.getBeforeBattery()));
  }

  /** Puts the record of an input topic in the field for its kind. */
  public static InputRecord wrap(SpecificRecord record) {
    InputRecord wrapped = new InputRecord();
    for (Schema.Field field : wrapped.getSchema().getFields()) {
      if (field.schema().getTypes().get(1).getFullName().equals(record.getSchema().getFullName())) {
        wrapped.put(field.pos(), record);
        return wrapped;
      }
    }
    throw new IllegalArgumentException(record.getSchema().getName() + " is not an input");
  }

  /** The one record inside, or empty if there is none or more than one. */
  public static Optional<SpecificRecord> unwrap(InputRecord wrapped) {
    SpecificRecord found = null;
    for (int field = wrapped.getSchema().getFields().size() - 1; field >= 0; field--) {
      if (wrapped.get(field) instanceof SpecificRecord record) {
        if (found != null) {
          return Optional.empty();
        }
        found = record;
      }
    }
    return Optional.ofNullable(found);
  }

  /** The market of a record of an input topic; it is the first field of each. */
  public static String market(SpecificRecord record) {
    return (String) record.get(0);
  }

  static OrderSide side(Order order) {
    return order.side() == Side.BUY ? OrderSide.BUY : OrderSide.SELL;
  }
}

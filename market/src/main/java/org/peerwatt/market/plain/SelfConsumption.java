package org.peerwatt.market.plain;

import com.google.auto.service.AutoService;
import java.util.List;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Instruction;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Strategy;
import org.peerwatt.market.bidding.StrategyKind;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.clearing.Order;
import org.peerwatt.market.settings.Section;

/** A plain inverter: the battery takes own surplus and covers own load, and the rest is traded. */
@AutoService(StrategyKind.class)
public final class SelfConsumption implements StrategyKind, Strategy {
  /** The strategy of a participant that names none. */
  public static final String NAME = "self-consumption";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Strategy create(Section settings, Setup setup) {
    return this;
  }

  @Override
  public List<Order> bid(Queues queues, SlotView view) {
    long surplus = view.usage().surplusWh();
    return view.atGridPrices(surplus - view.limit(surplus));
  }

  @Override
  public Dispatch dispatch(Queues queues, SlotView view, Trades trades) {
    return Dispatch.battery(view.usage().surplusWh());
  }

  @Override
  public Instruction instruct(Queues queues, SlotView view, Trades trades) {
    return Instruction.selfConsumption(view);
  }
}

package org.peerwatt.market.lyapunov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;
import org.peerwatt.market.battery.Battery;
import org.peerwatt.market.bidding.Dispatch;
import org.peerwatt.market.bidding.Microgrid;
import org.peerwatt.market.bidding.Queues;
import org.peerwatt.market.bidding.SlotView;
import org.peerwatt.market.bidding.Trades;
import org.peerwatt.market.bidding.Usage;
import org.peerwatt.market.clearing.Books;
import org.peerwatt.market.tariff.GridPrices;
import org.peerwatt.market.tariff.Tariff;

class LyapunovStorageTest {
  /** P4 of Zhu 2022, with the trades fixed: drift plus weighted cost, by a solver. */
  @Property(seed = "1", tries = 400)
  void closedFormAgreesWithP4(@ForAll long seed) {
    Random random = new Random(seed);
    Battery battery =
        new Battery(40_000, 5000, random.nextDouble(0.7, 1), random.nextDouble(0.7, 1), 2000, 2000);
    Tariff tariff = Tariff.from(Books.keys(Map.of("import", "0.5", "export", "0")));
    long importPrice = random.nextInt(100_000, 500_000);
    SlotView view =
        new SlotView(
            Books.SLOT,
            new Microgrid("m", battery, tariff, 0L, null, null),
            new Usage(random.nextInt(8000), random.nextInt(8000), null),
            random.nextInt(2000, 40_000),
            new GridPrices(importPrice, 0),
            null,
            false);
    Trades trades =
        random.nextBoolean() ? Trades.NONE : new Trades(random.nextInt(3000), 0, 0, 0, 0);
    double wearQueue = -random.nextDouble(3000);
    PaperRules rules = new PaperRules(new Wear(0.001), 0, 1, new HighestPrice(null, false), false);
    Valuation worth =
        rules.value(Queues.EMPTY.withLevel(LyapunovStorage.WEAR_QUEUE, wearQueue), view);
    long surplus = view.usage().surplusWh() + trades.netWh();

    double energyQueue = view.storedWh() - worth.targetWh();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Variable charge =
        model
            .addVariable()
            .lower(0)
            .upper(Math.min(Math.max(0, surplus), Math.min(worth.rateWh(), view.maxChargeWh())))
            .weight((energyQueue - wearQueue) * battery.chargeEfficiency());
    Variable discharge =
        model
            .addVariable()
            .lower(0)
            .upper(Math.min(worth.rateWh(), view.maxDischargeWh()))
            .weight(-(energyQueue + wearQueue) / battery.dischargeEfficiency());
    Variable grid = model.addVariable().lower(0).weight(worth.weight() * importPrice);
    model.addExpression().set(discharge, 1).set(grid, 1).level(Math.max(0, -surplus));
    model.minimise();

    Dispatch dispatch =
        new LyapunovStorage(rules)
            .dispatch(Queues.EMPTY.withLevel(LyapunovStorage.WEAR_QUEUE, wearQueue), view, trades);
    assertThat((double) dispatch.batteryWh())
        .isCloseTo(
            charge.getValue().doubleValue() - discharge.getValue().doubleValue(), within(0.5));
  }
}

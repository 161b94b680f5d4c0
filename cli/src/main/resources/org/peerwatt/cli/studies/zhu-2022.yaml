title: Loss matching, after Zhu and others 2022
source: Zhu, Ouahada and Abu-Mahfouz 2022, doi:10.1109/ACCESS.2022.3226625. Ten solar microgrids over 90 days.
seeds: 4
figures:
  - {id: cost-saved-percent, label: "Cost saved by trading, %", paper: 39.34, places: 1}
  - {id: nearest-first-saved-percent, label: "Cost saved by nearest-first, %", paper: 39.97, places: 1}
  - {id: daily-cost-unscheduled, label: "Daily cost with no scheduling, R (fitted)", paper: 308341.8, places: 0}
  - {id: daily-cost-alone, label: "Daily cost without trading, R (fitted)", paper: 132301.6, places: 0}
  - {id: curtailed-alone-percent, label: "Curtailed without trading, % (fitted)", paper: 19.03, places: 1}
  - {id: curtailed-percent, label: "Curtailed with trading, %", paper: 6.75, places: 1}
  - {id: daily-traded-mwh, label: "Traded a day, MWh", paper: 60.06, places: 1}
  - {id: lost-percent, label: "Lost of the energy sent, %", paper: 2.85}
  - {id: nearest-first-lost-percent, label: "Lost under nearest-first, %", paper: 1.90}
  - {id: bound-breaches, label: Microgrids beyond the bound of equation 29, paper: 0, places: 0}
  - {id: cloudy-daily-cost-alone, label: "Cloudy fit: daily cost without trading, R", paper: 132301.6, places: 0}
  - {id: cloudy-curtailed-alone-percent, label: "Cloudy fit: curtailed without trading, %", paper: 19.03, places: 1}
  - {id: cloudy-cost-saved-percent, label: "Cloudy fit: cost saved by trading, %", paper: 39.34, places: 1}
differences:
  - >
    The saving depends heavily on the weather, which the paper's figures without trading do not settle. Cloudless days come nearest all
    three of them. The cloudy fit, with a sunshine of 0.7 and 30% of the load in business hours, meets both costs more closely, curtails
    more, and saves far less. So a saving near the paper's shows that it is within reach, and no more.
  - >
    Much of the saving is won back from the paper's own controller, which uses only part of each battery. Plain inverters cost far less
    without any trading, as the last table shows.
  - >
    The headline figures are for layout 2, as the paper's are. Its loss of 2.85% is the best of its three layouts; the others give 3.06%.
    Losses grow with distance, and our places are not the paper's.
  - >
    Equation 20 squares an energy. We square the power, which doubles the quadratic loss of a half-hour slot if the paper meant
    kilowatt-hours to stand for kilowatts.
  - >
    Only a microgrid with a surplus bids for energy to store, as section III-B has it. Equation 18 and Appendix B let one with a deficit
    do so too, but batteries then pass energy back and forth and lose 36% on each pass.
  - >
    The paper gives prices but no quantities. A deficit that the microgrid's own battery leaves is bid at the grid's price, and not at
    that of equation 18.
stated:
  - Each microgrid's mean daily load and generation, battery size and levelized cost, from Table 1.
  - Efficiencies of 0.8, a lowest level of 10%, a start at 50%, and a rate of 15% of the capacity in a slot.
  - 4,320 half-hour slots, prices of R1.1586, R1.5072 and R2.0019, no export, and V at the most that equation 27 allows.
  - A square of 50 km with the substation at its centre, 0.2 ohm a kilometre, 22 and 50 kV, and a transformer loss of 2%.
  - The paper's own rounds of matching, and which microgrids change places between the layouts.
open:
  - >
    The shape of the load, and the weather. Our load follows a home's day, with 20% in business hours, and our days are cloudless. Of
    shares of 0, 20 and 30% and sunshines from 0.7 to 1, these have the least squared relative error against the three figures marked as fitted.
  - The places, which the paper only draws. Each seed has its own, at random.
  - The season and the tariff's hours. We start on 1 January, with peaks from 07:00 to 10:00 and from 18:00 to 20:00.
  - The unit of x in the wear cost of 0.01x². We take megawatt-hours.
exhibits:
  - id: table-1-costs
    title: "Table 1: mean daily cost, R"
    note: With no scheduling there is no battery. The paper prints 125576 for MG2, where its total needs 12557.6.
    rows: Microgrid
    paper:
      No scheduling: {MG1: 31849.3, MG2: 29617.6, MG3: 34057.7, MG4: 27236.4, MG5: 32662.9, MG6: 33097.2, MG7: 27271.7, MG8: 27499.8, MG9: 33993.4, MG10: 31055.8}
      No trading: {MG1: 16128.9, MG2: 14828.1, MG3: 8096.0, MG4: 19560.5, MG5: 7807.0, MG6: 5097.3, MG7: 19641.4, MG8: 18730.7, MG9: 7012.2, MG10: 15399.4}
      Matching: {MG1: 14582.1, MG2: 12557.6, MG3: 96.5, MG4: 17373.4, MG5: -4799.8, MG6: -5489.8, MG7: 17292.7, MG8: 16587.7, MG9: -970.9, MG10: 13026.2}
      Nearest first: {MG1: 12787.6, MG2: 12464.9, MG3: 629.6, MG4: 17380.0, MG5: -4201.6, MG6: -1695.8, MG7: 17389.9, MG8: 16713.9, MG9: -5265.3, MG10: 13213.8}
  - id: table-1-trades
    title: "Table 1: mean daily cost of trades, R"
    note: Purchases from neighbours, less sales to them.
    rows: Microgrid
    paper:
      Matching: {MG1: 6355.5, MG2: 5367.9, MG3: -8505.8, MG4: 12396.7, MG5: -16446.4, MG6: -17449.4, MG7: 11473.4, MG8: 11414.6, MG9: -10848.5, MG10: 6241.9}
      Nearest first: {MG1: 5616.2, MG2: 5394.2, MG3: -10025.8, MG4: 12263.5, MG5: -14749.6, MG6: -10757.1, MG7: 11651.0, MG8: 11310.2, MG9: -16930.8, MG10: 6228.2}
  - id: table-1-curtailment
    title: "Table 1: generation curtailed, %"
    note: Of each microgrid's own generation.
    rows: Microgrid
    paper:
      No trading: {MG1: 6.03, MG2: 9.05, MG3: 27.60, MG4: 1.63, MG5: 28.66, MG6: 25.88, MG7: 4.81, MG8: 1.16, MG9: 25.87, MG10: 7.54}
      Matching: {MG1: 4.25, MG2: 5.36, MG3: 14.10, MG4: 1.35, MG5: 4.35, MG6: 3.71, MG7: 4.40, MG8: 0.61, MG9: 11.93, MG10: 4.58}
      Nearest first: {MG1: 12.70, MG2: 5.83, MG3: 13.76, MG4: 1.42, MG5: 5.26, MG6: 9.77, MG7: 4.56, MG8: 1.38, MG9: 4.47, MG10: 6.02}
  - id: table-2
    title: "Table 2: the whole system"
    note: Layout 2 swaps the places of MG3 and MG5, and layout 3 those of MG5 and MG6.
    rows: Case
    paper:
      Traded a day, MWh: {Layout 1: 59.52, Layout 2: 60.06, Layout 3: 58.36, "Layout 2, nearest first": 58.98}
      Lost, %: {Layout 1: 3.06, Layout 2: 2.85, Layout 3: 3.06, "Layout 2, nearest first": 1.90}
      Daily cost, R: {Layout 1: 81024.9, Layout 2: 80255.6, Layout 3: 81368.4, "Layout 2, nearest first": 79417.1, No trading: 132301.6}
      Curtailed, %: {Layout 1: 6.95, Layout 2: 6.75, Layout 3: 7.08, "Layout 2, nearest first": 6.75, No trading: 19.03}
  - id: figure-3
    kind: lines
    first_seed: true
    title: "Figure 3: load less generation"
    note: One microgrid of each type, over three days.
    rows: Time
    unit: MWh a slot
  - id: figure-4
    kind: lines
    first_seed: true
    title: "Figure 4: the prices of trades"
    note: In the paper the mean falls when more is on offer.
    rows: Time
    unit: R a kWh
  - id: figure-5-stored
    kind: lines
    first_seed: true
    title: "Figure 5: energy stored"
    note: In all ten batteries.
    rows: Time
    unit: MWh
  - id: figure-5-grid
    kind: lines
    first_seed: true
    title: "Figures 4 and 5: energy traded and imported"
    note: In the paper trading lowers imports.
    rows: Time
    unit: MWh a slot
  - id: figure-6
    kind: lines
    title: "Figure 6: energy sold in each layout"
    note: In the paper the sunny MG3, MG5, MG6 and MG9 sell most.
    rows: Microgrid
    unit: MWh a day
  - id: figure-7
    kind: lines
    title: "Figure 7: energy sold under each matching"
    note: In the paper nearest-first favours whoever lies near the buyers.
    rows: Microgrid
    unit: MWh a day
  - id: weight
    kind: lines
    first_seed: true
    title: The trend in V
    note: Lemma 3 has the cost come nearest the optimum at the greatest V.
    rows: V, as a share of the most that equation 27 allows
    unit: R a day
  - id: bound
    title: The bound of equation 29, R a slot
    note: >
      Each microgrid without trading, with its wear. Perfect foresight pays for no wear or line loss, so it lies below the optimum. The
      bound is many times the whole cost, so keeping it says little.
    rows: Microgrid
  - id: open-inputs
    first_seed: true
    title: How the saving moves with the open inputs
    note: Each row changes one thing. The last two change a rule.
    rows: Case
    paper:
      Daily cost alone, R: {As above: 132301.6}
      Curtailed alone, %: {As above: 19.03}
      Daily cost trading, R: {As above: 80255.6}
      Saved, %: {As above: 39.34}

title: The day-ahead plan, after Chen and others 2023
source: Chen, Che, Zhou and Zhao 2023. Three microgrids bargain over one day's flows and payments.
seeds: 6
figures:
  - {id: cost-saved-percent, label: "Cost saved by trading, %", paper: 9.92}
  - {id: rounds, label: Rounds to agree the flows, paper: 17, places: 1}
  - {id: above-central-percent, label: "Above the central optimum, %", paper: 0.0122, places: 4}
  - {id: payment-rounds, label: Rounds to agree the payments, paper: 16, places: 1}
differences:
  - >
    The saving follows from the day's surpluses and from prices and equipment that we had to choose. Its nearness to the paper's says
    little either way. Fuel that differs between microgrids raises it, but the paper gives all three the same equipment.
  - >
    The paper's tolerance of 0.0001 has no unit. Ours is a share of a link's rating, and its default is tuned on days like these to stop
    at about the paper's gap. The table of rounds and gap also has 0.0001.
  - >
    What gap remains comes mostly from which generators run, where ADMM has no guarantee. It differs from day to day, and the paper
    shows one day.
  - >
    The plan pools the errors of sun and wind, and assumes them symmetric until it has a history. So it has Table 3's variances, but
    not its skews.
stated:
  - Peak loads of 1.47, 1.75 and 2.15 MW on one curve, solar plants of 0.65 MW and wind plants of 0.55 MW.
  - The same generator and battery in each microgrid, and a confidence of 0.95.
  - Forecast errors with variances of 0.0009 for load, and 0.0047 for sun and wind.
  - A surplus in MG1 in hours 4 and 5, and one in MG3 by day. Each seed takes its first generated summer day that has both.
open:
  - >
    The equipment, prices and curves, which are in a table and figures that our copy of the paper lacks. Each microgrid has a generator
    of 1 MW with fuel at $0.16 a kWh, and a battery of 600 kWh. The tariff is the day-ahead example's. Nothing is fitted.
  - How many plants each has. We give MG1 to MG3 one, one and four solar plants, and two, one and one wind plants.
  - >
    How the IEEE 123-bus feeder is cut in three. Peerwatt does not ship that feeder, so each microgrid has the example's eight buses, and
    links of 600 kVA join them in a ring.
exhibits:
  - id: rounds-and-gap
    first_seed: true
    title: Rounds against the gap
    note: Each row has a tolerance for flows and one for payments. The defaults are 0.0075 and $0.001.
    rows: Tolerances
    paper:
      Rounds: {The defaults: 17}
      Above the central optimum, %: {The defaults: 0.0122}
      Rounds for payments: {The defaults: 16}
  - id: table-5
    title: "Table 5: the day's costs, $"
    note: As in the paper, a seller's cost rises before payments, and everybody's is lower after them.
    rows: Microgrid
    paper:
      Alone: {All: 5467.77}
      After payments: {All: 4925.37}
      Saved: {All: 542.40}
  - id: figure-4
    kind: lines
    first_seed: true
    title: "Figure 4: the grid's prices"
    note: Ours, in place of the paper's.
    rows: Hour
    unit: $ a kWh
  - id: figure-6
    kind: lines
    first_seed: true
    title: "Figure 6: forecast errors and their fits"
    note: In the paper the versatile distribution fits all three well.
    rows: Percentile
    unit: "% of the forecast"
  - id: figure-7
    kind: lines
    first_seed: true
    title: "Figure 7: convergence"
    note: How far the flows are from agreement. It jumps when generators must be on or off.
    rows: Round
    unit: Logarithm to base 10
  - id: figure-8-mg1
    kind: lines
    first_seed: true
    title: "Figure 8: the dispatch of MG1"
    note: Whatever serves the load is positive.
    rows: Hour
    unit: kW
  - id: figure-8-mg2
    kind: lines
    first_seed: true
    title: "Figure 8: the dispatch of MG2"
    note: Whatever serves the load is positive.
    rows: Hour
    unit: kW
  - id: figure-8-mg3
    kind: lines
    first_seed: true
    title: "Figure 8: the dispatch of MG3"
    note: Whatever serves the load is positive.
    rows: Hour
    unit: kW
  - id: figure-9
    kind: lines
    first_seed: true
    title: "Figure 9: reserves"
    note: Of all three.
    rows: Hour
    unit: kW
  - id: figure-10
    kind: lines
    first_seed: true
    title: "Figure 10: the lowest voltage"
    note: In the paper case 1 breaks the limit, case 2 keeps it, and case 3 leaves a margin.
    rows: Hour
    unit: Per unit
  - id: figure-11
    kind: lines
    first_seed: true
    title: "Figure 11: the links' reactive power"
    note: In the paper there is none in case 1, and most in case 3.
    rows: Hour
    unit: kvar
  - id: table-6
    first_seed: true
    title: "Table 6: the network's limits"
    note: >
      In the paper the cost rises slightly from each case to the next. Voltages are by AC power flow. Here and in Figures 10 and 11 each
      generator is split between its feeder's two ends, and the limit is set just above what case 1 reaches, so that it binds.
    rows: Limits held
  - id: confidence
    first_seed: true
    title: "Figures 12 and 13: the confidence level"
    note: In the paper both reserves and the cost rise with it.
    rows: Confidence
  - id: open-inputs
    first_seed: true
    title: How the saving moves with the open inputs
    note: Each row changes one thing.
    rows: Case
    paper:
      Cost alone, $: {As above: 5467.77}
      Saved, %: {As above: 9.92}

title: The iterative auction, after Zhang, Wang and Yang 2020
source: Zhang, Wang and Yang 2020. Twenty solar sellers with storage and twenty buyers, over two weeks and a year.
seeds: 4
figures:
  - {id: buyers-pay-percent, label: "Sunny week: change in what buyers pay, %", paper: -1.52}
  - {id: sellers-earn-percent, label: "Sunny week: change in what sellers earn, %", paper: 1.27}
  - {id: welfare-percent, label: "Sunny week: change in welfare, %", paper: 118.98, places: 0}
  - {id: dull-buyers-pay-percent, label: "Dull week: change in what buyers pay, %", paper: -0.62}
  - {id: dull-sellers-earn-percent, label: "Dull week: change in what sellers earn, %", paper: 1.87}
  - {id: dull-welfare-percent, label: "Dull week: change in welfare, %", paper: 2.65}
  - {id: payback-years, label: Payback year at $40 a kWh, paper: 5, places: 1}
  - {id: best-life-years, label: "Most gainful life, years", paper: 15, places: 1}
differences:
  - >
    A battery gains 11.4 cents on each kilowatt-hour that it moves from export to a neighbour. The paper's gain in the sunny week equals
    three fillings of the batteries. Our homes use little at noon, so ours fill on most days. They gain about twice as much, and pay back sooner.
    The last table has a load in business hours, which gains less than the paper's.
  - >
    How that gain splits between buyers and sellers depends on the hours of the load. Welfare is a small difference of two large sums,
    so its change in percent is very sensitive.
  - >
    The paper simulates 500 kWh for each seller, and prices a device of 100 kWh at $20,000. At one cycle a day, its fifth year needs that
    price to buy all 500 kWh, at $40 a kWh. The table of payback gives the other readings.
  - >
    Algorithm 1 often cycles, so we bisect for its fixed point. Ageing wears down only what the battery adds, where equation 26 would
    wear down all welfare.
stated:
  - Twenty sellers and twenty buyers, hourly slots, and grid prices of 21.8 and 33.2 cents.
  - Lossless batteries of 500 kWh that start empty, and thresholds of 26 and 29 cents.
  - A sunny week that holds 1 February 2016, and the year from that day.
  - Ageing of 5% a year, and upkeep of 5% of the price, rising by 0.5 points a year.
open:
  - The series. The paper uses the UMass Smart* data. Ours are generated in their place, for homes at latitude 42.
  - >
    The sizes. For each seed and week, the load and the panels are fitted to what Table 1's buyers pay and sellers earn without storage.
    That makes each buyer as large as a hundred homes.
  - The sunshine, where 1 is cloudless. We take 0.9 and 0.3 for the weeks, and 0.6 for the year, which has the sunny week's sizes.
exhibits:
  - id: table-1
    title: "Table 1: the two weeks"
    note: The sums without storage are fitted. Welfare is what sellers earn less what buyers pay.
    rows: Week
    paper:
      No storage, $:
        "Sunny: buyers pay": 121260
        "Sunny: sellers earn": 124130
        "Sunny: welfare": 2872
        "Dull: buyers pay": 125410
        "Dull: sellers earn": 56170
        "Dull: welfare": -69245
      Storage, $:
        "Sunny: buyers pay": 119420
        "Sunny: sellers earn": 125710
        "Sunny: welfare": 6289
        "Dull: buyers pay": 124630
        "Dull: sellers earn": 57220
        "Dull: welfare": -67408
      Change, %:
        "Sunny: buyers pay": -1.52
        "Sunny: sellers earn": 1.27
        "Sunny: welfare": 118.98
        "Dull: buyers pay": -0.62
        "Dull: sellers earn": 1.87
        "Dull: welfare": 2.65
  - id: weeks
    kind: ranges
    title: The fitted sizes, and how the weeks end
    note: The paper's weeks end with empty batteries. Algorithm 1 has its tolerance of 0.0001 and its 40 rounds.
    rows: Week
  - id: figure-4
    kind: lines
    first_seed: true
    title: "Figure 4: generation and load"
    note: Of all forty.
    rows: Hour
    unit: kWh
  - id: figure-5
    kind: lines
    first_seed: true
    title: "Figure 5: the search for a price"
    note: The first hour from noon on 1 February in which storage moves the price. The paper's noon settles in 36 rounds.
    rows: Round
    unit: Cents a kWh
  - id: figure-6-dull
    kind: lines
    first_seed: true
    title: "Figure 6a: the price in the dull week"
    note: In the paper the two lines mostly coincide.
    rows: Hour
    unit: Cents a kWh
  - id: figure-6-sunny
    kind: lines
    first_seed: true
    title: "Figure 6b: the price in the sunny week"
    note: In the paper storage lifts it by day and lowers it in the evening.
    rows: Hour
    unit: Cents a kWh
  - id: figure-7-dull
    kind: lines
    first_seed: true
    title: "Figure 7a: welfare in the dull week"
    note: In the paper the two lines mostly coincide.
    rows: Hour
    unit: $
  - id: figure-7-sunny
    kind: lines
    first_seed: true
    title: "Figure 7b: welfare in the sunny week"
    note: Storage gives up exports by day to avoid imports in the evening.
    rows: Hour
    unit: $
  - id: figure-8
    kind: lines
    first_seed: true
    title: "Figure 8: welfare against storage"
    note: In the paper it rises and then falls. The sunny week.
    rows: kWh for each seller
    unit: $
  - id: figure-9
    kind: lines
    first_seed: true
    title: "Figure 9: welfare against the thresholds"
    note: In the paper it is greatest with both at 27.5 cents. The sunny week.
    rows: Discharging above, cents
    unit: $
  - id: figure-10
    kind: lines
    title: "Figure 10: the weekly gain from storage"
    note: In the paper it is higher in summer and autumn.
    rows: Week from 1 February
    unit: $
  - id: figure-11
    kind: lines
    title: "Figure 11: the batteries' account"
    note: In the paper the lines cross after five years. All twenty, at $40 a kWh.
    rows: Year
    unit: $
  - id: payback
    first_seed: true
    title: Payback under each reading of the paper
    note: For all twenty sellers. A dash means that the batteries never pay for themselves.
    rows: Each seller has
    paper:
      Payback year: {500 kWh at $40 a kWh: 5}
      Best life, years: {500 kWh at $40 a kWh: 15}
  - id: open-inputs
    first_seed: true
    title: How the sunny week's changes move with the open inputs
    note: Each row changes one thing.
    rows: Case
    paper:
      Buyers pay, %: {As above: -1.52}
      Sellers earn, %: {As above: 1.27}
      Welfare, %: {As above: 118.98}

title: The truthful auction, after Qiao and others
source: Qiao and others. Six wind microgrids, with load that can wait, over 120 hours.
seeds: 20
figures:
  - {id: cost-saved-percent, label: "Cost saved by the auction, %", paper: 11.3, places: 1}
  - {id: imports-saved-percent, label: "Grid purchases saved, %", paper: 11.5, places: 1}
  - {id: cost-saved-shared-wind-percent, label: "Cost saved if all share one wind, %", paper: 11.3, places: 1}
  - {id: bound-breaches, label: Breaches of Theorem 1, paper: 0, places: 0}
differences:
  - >
    The saving is decided by how alike the six winds are, which the paper's text does not say. In one wind, surpluses come together and
    there is little to trade. The paper prints no figure without trading that this could be fitted to, so we fit nothing and give both ends.
  - Five days of wind are a small sample, so the seeds differ widely. The paper has one such sample.
  - >
    The paper's P5 defines no algorithm, so we clear by trade reduction. That drops the last buyer and seller, which is much of a book
    of six. The operator keeps the spread, and it counts as cost.
  - >
    Our last hour serves all the load that still waits, so both runs serve the same energy. Load may also be served in the hour that it
    comes, an hour sooner than in the paper.
stated:
  - Firm and flexible load each uniform from 100 to 200 kWh in three microgrids, and from 200 to 400 kWh in the other three.
  - Mean wind of 200 and 600 kWh an hour, and lossless batteries of 3 MWh that move 1.5 MWh an hour.
  - V at the most that equation 23 allows, ε at the least flexible load, a lowest bid of 1, and ρ₁ = 1000 and ρ₂ = 0.0001.
open:
  - >
    The wind. The paper scales speeds from the Alternative Energy Institute. Ours are generated in their place, independently for each
    microgrid.
  - >
    The prices. The paper uses Ameren Illinois's. Ours are generated in their place about 3.5 cents, with a swing of 0.6, and each
    seed's highest and lowest set V.
  - The unit of the lowest bid. We take cents.
  - How fast the backlog may be served. We set no limit, and start with empty batteries.
exhibits:
  - id: figure-3-wind
    kind: lines
    first_seed: true
    title: "Figure 3a: wind"
    note: All six microgrids.
    rows: Hour
    unit: kWh
  - id: figure-3-price
    kind: lines
    first_seed: true
    title: "Figure 3b: the grid's price"
    note: The same for all.
    rows: Hour
    unit: Cents a kWh
  - id: figure-4
    kind: lines
    first_seed: true
    title: "Figure 4: cost in each hour"
    note: In the paper the auction lowers it in most hours.
    rows: Hour
    unit: $
  - id: figure-5
    kind: lines
    first_seed: true
    title: "Figure 5: purchases from the grid"
    note: In the paper the auction lowers them in most hours.
    rows: Hour
    unit: kWh
  - id: figure-6
    kind: lines
    first_seed: true
    title: "Figure 6: energy traded so far"
    note: In the paper microgrids trade even with unlimited storage. V is that of 3 MWh.
    rows: Hour
    unit: MWh
  - id: storage
    kind: ranges
    title: Storage, with V held at that of 3 MWh
    note: A battery fills only to the target of equation 9, so room beyond that changes nothing. The range over the seeds is in brackets.
    rows: Storage
  - id: storage-and-v
    kind: ranges
    title: Storage, with V following equation 23
    note: >
      Unlimited storage is 1 GWh. V and the target of equation 9 are then so large that batteries charge from the grid for all 120 hours,
      and flexible load waits to the last.
    rows: Storage
  - id: theorem-1
    kind: ranges
    title: "Theorem 1: the most that any microgrid reaches in any hour, % of the bound"
    note: >
      The queues are worked out afresh from the load served. The battery keeps (28) by its physical limits, since the target of (9) lies
      above its capacity. The cost bound (29) is a long-run limit that needs a greatest rate of service, and is not checked.
    rows: Bound
  - id: open-inputs
    kind: ranges
    title: How the saving moves with the open inputs
    note: Each row changes one thing. The last changes a rule.
    rows: Case

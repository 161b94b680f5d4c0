title: Power packets, after Zhang and others 2019
source: Zhang and others 2019. Suppliers and demanders trade packets of power through one router, in single cycles.
seeds: 4
figures:
  - {id: best-reserve, label: Best reserve price with 2000 suppliers, paper: 2.5}
  - {id: revenue-of-opt-percent, label: "Revenue against OPT's, % (the paper says close)", paper: 100, places: 1}
  - {id: efficiency-many-suppliers, label: "Efficiency at a reserve of 2.5, by Proposition 6 as printed", paper: 0.488, places: 3}
  - {id: efficiency-many-suppliers-corrected, label: "The same, by Proposition 6 corrected", paper: 0.781, places: 3}
  - {id: efficiency-one-supplier, label: "Efficiency with one supplier, by Proposition 7", paper: 1, places: 3}
  - {id: round-bound-breaches, label: Auctions beyond the rounds of Proposition 2, paper: 0, places: 0}
differences:
  - The paper gives its results as charts and propositions, so most of ours can be compared with its words only.
  - >
    Proposition 6 multiplies each integral by 1 - F, although the integral already leaves out those who do not buy. Without that factor
    it gives 0.781.
  - >
    A buyer pays for the energy sent and bears the loss, so it bids up to about 95% of its valuation. That lowers revenue, and the best
    reserve, below those of Proposition 4. Revenue is flat near its peak, so the best reserve also scatters.
  - >
    A worse allocation forces more raises, so over a whole auction ESF and UGF come near OPT, and sometimes pass it. At the
    same bids our allocation is never worse than theirs.
  - Proposition 7 needs steps near 0. With steps of 0.1, a close second sometimes wins.
  - The running times of Figure 9 depend on the machine, and are left to the benchmarks.
stated:
  - Cycles of 20 ticks of three minutes, and packets of 50 to 100 kW that last 1 to 5 ticks.
  - One packet for each supplier, and up to three packets or 75 kWh for each demander.
  - Valuations uniform from 0 to 5, lowest prices of 1 for suppliers and 4 for the grid, and steps of 0.1.
  - A loss of up to 5% between each party and the router.
open:
  - How power, length, demand and loss are spread within their limits. We draw each uniformly.
  - The reserve price in Figures 5 to 11. We take the suppliers' lowest price, 1.
  - The share of demanders in Figures 5, 7 and 8. We take half.
  - How many packets the grid can send at once. We allow one on each channel.
  - How a demander picks its bundle. Ours takes the least wanted packets, and of those the nearest in size.
exhibits:
  - id: figure-5
    kind: lines
    title: "Figure 5: revenue against size"
    note: In the paper it is close to OPT's, and above ESF's and UGF's. Two channels.
    rows: Suppliers and demanders
    unit: Revenue
  - id: figure-6
    kind: lines
    title: "Figure 6: revenue against the share of demanders"
    note: In the paper it rises and then falls. Twenty-five parties and two channels.
    rows: Demanders, %
    unit: Revenue
  - id: figure-7
    kind: lines
    title: "Figure 7: ticks in use"
    note: In the paper their share rises with size, and falls with more channels.
    rows: Suppliers and demanders
    unit: "%"
  - id: figure-8
    kind: lines
    title: "Figure 8: rounds"
    note: In the paper they grow with size. Proposition 2 allows 41 for each demander.
    rows: Suppliers and demanders
    unit: Rounds
  - id: figure-10
    kind: lines
    title: "Figure 10: the mean price"
    note: In the paper it falls with more suppliers and channels, and levels off with two channels. Twenty demanders.
    rows: Suppliers
    unit: Price
  - id: figure-11
    kind: lines
    title: "Figure 11: whom demanders buy from"
    note: In the paper a dearer grid loses more of them than the suppliers gain. Forty suppliers, twenty demanders and four channels.
    rows: The grid's price
    unit: Demanders
  - id: figure-12
    kind: lines
    title: "Figure 12: revenue against the reserve price"
    note: In the paper it nears Proposition 4 with many suppliers, and Proposition 5 with one. Twenty demanders and ample channels.
    rows: Reserve price
    unit: Revenue
  - id: figure-13
    kind: lines
    title: "Figure 13: the best reserve price"
    note: In the paper it nears 2.5 as suppliers grow. With few, revenue is so flat that the best is chance.
    rows: Suppliers
    unit: Reserve price
  - id: figure-14
    kind: lines
    title: "Figure 14: the most revenue over the least, for reserves from 1 to 4"
    note: In the paper it is near 1 with one supplier, and grows with suppliers and channels.
    rows: Suppliers
    unit: Ratio
  - id: efficiency
    kind: lines
    title: "Proposition 6: efficiency against the reserve price"
    note: Welfare as a share of that at a reserve of 1, with 2000 suppliers and ample channels.
    rows: Reserve price
    unit: Efficiency
  - id: open-inputs
    kind: ranges
    title: How an auction moves with the open inputs
    note: Forty suppliers, twenty demanders and four channels. Each row changes one thing.
    rows: Case

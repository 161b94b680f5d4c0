market: m
timezone: Europe/Vienna
slot: 1h
currency: EUR
tariff:
  import: [{price: 0.2, until: 2025-06-30}, {price: spot, markup: 0.1, since: 2025-07-01}, {price: 0.5, from: "22:30", to: "02:15", days: weekends, months: [mar]}]
  export: &low [0.05, {price: 0, dates: [2025-03-30]}]
  standing_charge: 0.45
mechanism: {name: uniform-price, pricing: last-buy}
defaults: {strategy: lookahead, battery: {capacity_kwh: 10, power_kw: 5}}
participants:
  - {id: a, tariff: {import: *low}}
  - {id: b, battery: none, input: {file: b.csv, unit: Wh}}

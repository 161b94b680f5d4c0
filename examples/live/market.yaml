# The market of docs/guides/operator.md. Its slots last ten seconds, so that there is no long wait.
market: street
timezone: UTC
slot: 10s
currency: EUR
basis: controlled
tariff: {import: 0.30, export: 0.08}
mechanism: uniform-price
participants:
  - {id: home-1, strategy: lookahead, battery: {capacity_kwh: 10, power_kw: 5}}
  - {id: home-2}

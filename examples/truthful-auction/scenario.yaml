description: Six wind microgrids with load that can wait trade in a truthful auction for 120 hours, as in Qiao and others.
seed: 1
start: 2021-03-01
days: 5
spot_prices: {base: 0.035, swing: 0.6}
# The paper scales wind speeds from the Alternative Energy Institute. Ours are generated in their
# place, with a wind for each microgrid.
groups:
  - participants: small-*
    load:
      - {kind: random, kw: {from: 100, to: 200}, flexible: 0}
      - {kind: random, kw: {from: 100, to: 200}, flexible: 1}
    generation: {kind: wind, daily_kwh: 4800, own_wind: 1}
  - participants: large-*
    load:
      - {kind: random, kw: {from: 200, to: 400}, flexible: 0}
      - {kind: random, kw: {from: 200, to: 400}, flexible: 1}
    generation: {kind: wind, daily_kwh: 14400, own_wind: 1}

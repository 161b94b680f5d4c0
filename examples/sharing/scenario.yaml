description: Four homes and a bakery share the surplus of two roofs by a key, through June.
seed: 1
start: 2025-06-01
days: 30
climate: {latitude: 48, sunshine: 0.6}
groups:
  - participants: flat-*
    load: {kind: household, daily_kwh: [5, 7]}
  - participants: [house, solar-house]
    load: {kind: household, daily_kwh: [14, 11]}
  - participants: bakery
    load: {kind: commercial, daily_kwh: 45}
  - participants: [bakery, solar-house]
    generation: {kind: solar, rated_kw: [4, 10]}

description: Eleven homes and a bakery run five batteries by instructions for three weeks in autumn, as real inverters can.
seed: 1
start: 2025-09-15
days: 21
climate: {latitude: 48, sunshine: 0.55}
groups:
  - participants: [house-*, solar-house-*]
    load: {kind: household, daily_kwh: {mean: 13, deviation: 3}}
  - participants: solar-house-*
    generation: {kind: solar, rated_kw: [5, 6.5, 8], west_degrees: {from: -45, to: 45}}
  - participants: bakery
    load: {kind: commercial, daily_kwh: 45}

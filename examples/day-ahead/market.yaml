# Three microgrids joined by soft open points, after Chen, Che, Zhou and Zhao 2023. The confidence is
# the paper's. The feeder, costs and tariff are ours. The paper gives all three the same equipment,
# as "peerwatt study chen-2023" does; here their fuel differs, which makes trading worth more.
market: day-ahead
timezone: Europe/Vienna
slot: 60m
currency: EUR
tariff:
  import:
    - {price: 0.11}
    - {price: 0.19, from: "07:00", to: "22:00"}
    - {price: 0.28, from: "17:00", to: "21:00"}
  export: 0.05
mechanism: uniform-price
day_ahead:
  confidence: 0.95
  links:
    - {from: north, from_bus: 5, to: east, to_bus: 5, rating_kva: 600}
    - {from: east, from_bus: 8, to: south, to_bus: 8, rating_kva: 600}
    - {from: south, from_bus: 5, to: north, to_bus: 8, rating_kva: 600}
defaults:
  battery: {capacity_kwh: 600, power_kw: 300, min_kwh: 60, initial_kwh: 300}
  day_ahead:
    feeder: {buses: buses.csv, lines: lines.csv}
    battery_bus: 4
participants:
  - id: north
    day_ahead:
      generators:
        - {bus: 5, min_kw: 100, max_kw: 1200, cost_per_kwh: 0.10, quadratic_cost: 0.00002, cost_per_hour: 6, start_cost: 20}
  - id: east
    day_ahead:
      generators:
        - {bus: 4, min_kw: 80, max_kw: 700, cost_per_kwh: 0.16, quadratic_cost: 0.00004, cost_per_hour: 5, start_cost: 15}
  - id: south
    day_ahead:
      generators:
        - {bus: 5, min_kw: 80, max_kw: 800, cost_per_kwh: 0.22, quadratic_cost: 0.00005, cost_per_hour: 5, start_cost: 15}

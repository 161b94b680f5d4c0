# The ten microgrids of Zhu, Ouahada and Abu-Mahfouz 2022 (doi:10.1109/ACCESS.2022.3226625).
# Sizes, costs and prices are the paper's. It gives neither coordinates nor the tariff's hours, so
# the places are drawn at random in its 50 km square, and the hours are ours.
market: loss-matching
timezone: Africa/Johannesburg
slot: 30m
currency: ZAR
tariff:
  import:
    - {price: 1.1586}
    - {price: 1.5072, from: "06:00", to: "22:00"}
    - {price: 2.0019, from: "07:00", to: "10:00"}
    - {price: 2.0019, from: "18:00", to: "20:00"}
  export: 0
mechanism: {name: loss-matching, rules: paper}
network:
  substation: {x_km: 25, y_km: 25}
  ohm_per_km: 0.2
  peer_kv: 22
  grid_kv: 50
  transformer_loss: 0.02
defaults:
  export_limit_kw: 0
  strategy: {name: lyapunov-storage, rules: paper, wear_per_kwh2: 1e-8}
  battery: {charge_efficiency: 0.8, discharge_efficiency: 0.8}
participants:
  - id: mg-1
    location: {x_km: 26.6, y_km: 22.1}
    battery: {capacity_kwh: 40000, power_kw: 12000, min_kwh: 4000, initial_kwh: 20000}
    strategy: {levelized_cost: 0.4228}
  - id: mg-2
    location: {x_km: 15.5, y_km: 3.0}
    battery: {capacity_kwh: 35000, power_kw: 10500, min_kwh: 3500, initial_kwh: 17500}
    strategy: {levelized_cost: 0.4650}
  - id: mg-3
    location: {x_km: 39.2, y_km: 49.1}
    battery: {capacity_kwh: 85000, power_kw: 25500, min_kwh: 8500, initial_kwh: 42500}
    strategy: {levelized_cost: 0.3770}
  - id: mg-4
    location: {x_km: 20.6, y_km: 31.7}
    battery: {capacity_kwh: 20000, power_kw: 6000, min_kwh: 2000, initial_kwh: 10000}
    strategy: {levelized_cost: 0.6322}
  - id: mg-5
    location: {x_km: 40.5, y_km: 43.1}
    battery: {capacity_kwh: 75000, power_kw: 22500, min_kwh: 7500, initial_kwh: 37500}
    strategy: {levelized_cost: 0.3015}
  - id: mg-6
    location: {x_km: 38.1, y_km: 15.4}
    battery: {capacity_kwh: 90000, power_kw: 27000, min_kwh: 9000, initial_kwh: 45000}
    strategy: {levelized_cost: 0.3260}
  - id: mg-7
    location: {x_km: 31.3, y_km: 27.5}
    battery: {capacity_kwh: 15000, power_kw: 4500, min_kwh: 1500, initial_kwh: 7500}
    strategy: {levelized_cost: 0.7072}
  - id: mg-8
    location: {x_km: 26.0, y_km: 1.9}
    battery: {capacity_kwh: 25000, power_kw: 7500, min_kwh: 2500, initial_kwh: 12500}
    strategy: {levelized_cost: 0.5970}
  - id: mg-9
    location: {x_km: 37.3, y_km: 13.2}
    battery: {capacity_kwh: 85000, power_kw: 25500, min_kwh: 8500, initial_kwh: 42500}
    strategy: {levelized_cost: 0.3673}
  - id: mg-10
    location: {x_km: 45.3, y_km: 43.8}
    battery: {capacity_kwh: 35000, power_kw: 10500, min_kwh: 3500, initial_kwh: 17500}
    strategy: {levelized_cost: 0.4830}

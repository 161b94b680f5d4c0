# Every key that a release has taken. Add to it; remove nothing.
market: every-key
timezone: Europe/Vienna
slot: 15m
currency: EUR
basis: metered
clock: wall
start: 2025-06-01T00:00+02:00
grace: 5m
lead: 5m
correction_window: 7d
gaps: estimate
netting: none
corrections: reclear
connection: {import_kw: 45, export_kw: 60}
billing:
  issuer: {name: Street, address: [Square 1], vat_id: ATU00000000}
  vat_percent: 20
  fees: [{name: Membership, per_month: 2.50, vat_percent: 0}]
  grid: true
  number_prefix: S-
  footer: Thank you.
  decimals: 2
  locale: de-AT
  wording: {}
  since: 2025-06-01
network_fee: 0.01
mechanism: none
tariff:
  import:
    - {price: spot, markup: 0.12, factor: 1.2}
    - {price: 0.4, from: "17:00", to: "21:00", days: [weekdays, weekends, sat], months: [jan, 2]}
  export: [{price: 0.05}, {price: 0.04, since: 2025-07-01, until: 2025-12-31}, {price: 0, dates: [2025-12-25]}]
  standing_charge: 0.45
  demand_charge: {per_kw: 4.2, minimum_kw: 2.5}
network: {substation: {x_km: 1, y_km: 1}, ohm_per_km: 0.2, peer_kv: 22, grid_kv: 50, transformer_loss: 0.02}
router: {channels: 4, ticks: 20, grid_lines: 1, min_kw: 0, max_kw: 100, max_packet_ticks: 5}
day_ahead:
  links: [{from: north, to: south, from_bus: 2, to_bus: 2, rating_kva: 100, loss: 0.02}]
  opens: "13:00"
  closes: "18:00"
  period: 1h
  confidence: 0.95
  load_error: 0.05
  generation_error: 0.1
  network_limits: forecast
  split: traded
  max_rounds: 300
  patience: 5m
  flow_tolerance: 0.01
  payment_tolerance: 0.01
input:
  file: readings.csv
  others: ignore
  from: 2025-01-01
  to: 2025-06-30
  timezone: UTC
  unit: Wh
  column: use=load
  channel: net-export
  values: cumulative
  stamps: end
  interval: 15m
  date_order: day-first
  decimal: comma
  delimiter: semicolon
  encoding: windows-1250
  sheet: data
  time_column: time
  id_column: meter
  doubts: note
  words: words.txt
  prices: {file: spot.csv, column: price, unit: EUR/MWh, stamps: start, timezone: UTC}
defaults:
  location: {x_km: 0, y_km: 0}
  battery: {capacity_kwh: 10, power_kw: 5, charge_efficiency: 0.9, discharge_efficiency: 0.9, min_kwh: 1, initial_kwh: 2}
participants:
  - {id: plain, strategy: self-consumption, battery: none, export_limit_kw: 5, max_kw: 30, tariff: {export: 0.1}}
  - {id: outside, strategy: external, connection_kw: 10, input: {file: own.csv, meter: M1}}
  - id: ahead
    strategy: {name: lookahead, wear_per_kwh: 0.01, grid_charging: true, grid_resale: false, horizon_hours: 36, memory_days: 7}
  - {id: storing, strategy: {name: lyapunov-storage, rules: household, wear_per_kwh2: 0.01, horizon: 2h}}
  - {id: printed, strategy: {name: lyapunov-storage, rules: paper, levelized_cost: 0.05, v_share: 0.5, max_price: 1}}
  - id: waiting
    strategy: {name: lyapunov-demand, rules: paper, flexible_share: 0.2, deadline: 6h, max_rate_kw: 3, epsilon_kwh: 1, v: 10, min_bid: 0.05}
  - {id: responding, strategy: {name: price-response, charge_below: 0.3, discharge_above: 0.7, own_share: 0.5}}
  - {id: reserving, strategy: {name: packet-reserve, reserve_share: 0.8, valuation: {from: 0, to: 1}}}
  - id: north
    day_ahead: &plant
      generators: [{max_kw: 50, min_kw: 5, cost_per_kwh: 0.2, quadratic_cost: 0.001, cost_per_hour: 1, start_cost: 2, stop_cost: 1, bus: 2}]
      import_limit_kw: 100
      battery_bus: 2
      reserve: grid
      feeder:
        buses: [{bus: 1, type: 3, base_kv: 0.4}, {bus: 2, p_kw: 10, q_kvar: 2, base_kv: 0.4}]
        lines: [{from: 1, to: 2, r_ohm: 0.05, x_ohm: 0.04, limit_kva: 200, in_service: 1}]
        grid_pu: 1
        min_pu: 0.95
        max_pu: 1.05
        reactive_limit_kvar: 50
        generation: [{bus: 2, share: 1}]
  - {id: south, day_ahead: *plant}
  - {id: point, day_ahead: true}
  - {id: billed, share: 0.5, participation: 0.8, name: Anna, address: [Street 3], vat_id: X1, sales_vat_percent: 13, since: 2025-06-21, until: 2026-06-20}

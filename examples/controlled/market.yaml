# A street whose batteries follow instructions, as real ones can. Each slot clears on forecasts
# before it starts, and again on its readings.
market: controlled
timezone: Europe/Vienna
slot: 30m
currency: EUR
basis: controlled
corrections: reclear
tariff:
  import:
    - {price: 0.26}
    - {price: 0.18, from: "22:00", to: "06:00"}
    - {price: 0.42, from: "17:00", to: "21:00"}
  export: 0.06
mechanism: uniform-price
defaults:
  strategy: lookahead
participants:
  - {id: solar-house-1, battery: {capacity_kwh: 5, power_kw: 2.5}}
  - {id: solar-house-2, battery: {capacity_kwh: 7.5, power_kw: 3.5}}
  - {id: solar-house-3, battery: {capacity_kwh: 10, power_kw: 5}}
  - {id: solar-house-4, battery: {capacity_kwh: 10, power_kw: 5}}
  - {id: solar-house-5, battery: {capacity_kwh: 13.5, power_kw: 5}}
  - id: solar-house-6
  - id: house-1
  - id: house-2
  - id: house-3
  - id: house-4
  - id: house-5
  - id: bakery

# A street that shares its roofs' surplus by a key, at prices of its own. It has no batteries.
market: sharing
timezone: Europe/Vienna
slot: 15m
currency: EUR
tariff: {import: 0.28, export: 0.06}
mechanism: {name: sharing, key: pro-rata, buy_price: 0.15, sell_price: 0.11}
participants:
  - id: bakery
  - id: flat-1
  - id: flat-2
  - id: house
  - id: solar-house

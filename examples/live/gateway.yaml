# The gateway of home-1, for the inverter that ./homes simulates.
market: street
participant: home-1
platform: {url: "http://127.0.0.1:8080"}
device: {name: victron, url: "tcp://127.0.0.1:1884", portal_id: simulated}
battery: {capacity_kwh: 10, power_kw: 5}

# One home of market.yaml, with a Victron system: peerwatt gateway gateway.yaml --dry-run
market: street
participant: home-1
platform:
  url: http://localhost:8080      # or the bridge's MQTT broker, such as ssl://mqtt.example:8883
  # token_file: token.txt
device:
  name: victron                   # or evcc, with no portal_id
  url: tcp://localhost:1883       # the GX device, such as tcp://venus.local:1883
  portal_id: c0619ab12345
battery: {capacity_kwh: 10, power_kw: 5}
limits:
  min_percent: 20
  export_kw: 4
# chargers:                       # cars behind evcc; with name: evcc above, leave out the url
#   - {loadpoint: 1, url: "tcp://evcc.local:1883", max_amps: 16}

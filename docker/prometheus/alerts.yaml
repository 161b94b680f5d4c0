groups:
  - name: peerwatt
    rules:
      - alert: PeerwattDown
        expr: up{job="peerwatt"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer."
      - alert: MarketStalled
        expr: time() - max by (market) (peerwatt_next_gate_seconds) > 120
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.market }} is over two minutes past its gate."
      - alert: MetersSilent
        expr: max by (market) (peerwatt_silent_meters) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.market }} has been billing on estimates for an hour."
      - alert: MeterInTrouble
        expr: max by (market, participant, condition) (peerwatt_meter_trouble_since_seconds)
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "The meter of {{ $labels.participant }} in {{ $labels.market }} has been {{ $labels.condition }} since {{ $value | humanizeTimestamp }}."
      - alert: ConnectionOverLimit
        expr: max by (market) (increase(peerwatt_slots_over_limit_total[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.market }} has been over its connection's limit in the last hour."
      - alert: RecordsRejected
        expr: max by (cause) (increase(peerwatt_rejected_total[10m])) > 10
        labels: {severity: warning}
        annotations:
          summary: "Records are rejected as {{ $labels.cause }}. See 'peerwatt tail rejected'."
      - alert: OldRecordsKept
        expr: peerwatt_retention_held > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot delete old records. Its log says why."
      - alert: InputsLagging
        expr: sum by (instance) (kafka_consumer_fetch_manager_records_lag >= 0) > 100000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is over 100,000 records behind."

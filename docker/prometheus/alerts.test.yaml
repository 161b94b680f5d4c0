# promtool test rules alerts.test.yaml. Each alert has one series that fires and one that must not.
rule_files:
  - alerts.yaml
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="peerwatt", instance="a"}', values: 0x90}
      - {series: 'up{job="peerwatt", instance="b"}', values: 1x90}
      - {series: 'peerwatt_next_gate_seconds{market="stuck"}', values: 60x90}
      - {series: 'peerwatt_next_gate_seconds{market="sound"}', values: 60+60x90}
      - {series: 'peerwatt_silent_meters{market="stuck"}', values: 2x90}
      - {series: 'peerwatt_silent_meters{market="sound"}', values: 0x60 1x30}
      - {series: 'peerwatt_meter_trouble_since_seconds{market="m", participant="anna", condition="stuck", instance="a"}', values: 1750000000x90}
      - {series: 'peerwatt_meter_trouble_since_seconds{market="m", participant="anna", condition="stuck", instance="b"}', values: 1750000000x90}
      - {series: 'peerwatt_meter_trouble_since_seconds{market="m", participant="recovered", condition="silent"}', values: 1750000000x65 stale}
      - {series: 'peerwatt_meter_trouble_since_seconds{market="m", participant="brief", condition="held-back"}', values: _x50 1750000000x40}
      - {series: 'peerwatt_slots_over_limit_total{market="full"}', values: 0x40 1x50}
      - {series: 'peerwatt_slots_over_limit_total{market="sound"}', values: 0x5 1x85}
      - {series: 'peerwatt_rejected_total{cause="many"}', values: 0+5x90}
      - {series: 'peerwatt_rejected_total{cause="few"}', values: 0x65 1x25}
      - {series: 'kafka_consumer_fetch_manager_records_lag{instance="a"}', values: 200000x90}
      - {series: 'kafka_consumer_fetch_manager_records_lag{instance="b"}', values: 50x90}
      - {series: 'peerwatt_retention_held{instance="a"}', values: 1x90}
      - {series: 'peerwatt_retention_held{instance="b"}', values: 1x60 0x30}
    alert_rule_test:
      - alertname: OldRecordsKept
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: a cannot delete old records. Its log says why.}
      - alertname: PeerwattDown
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: critical, job: peerwatt, instance: a}
            exp_annotations: {summary: a does not answer.}
      - alertname: MarketStalled
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: critical, market: stuck}
            exp_annotations: {summary: stuck is over two minutes past its gate.}
      - alertname: MetersSilent
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, market: stuck}
            exp_annotations: {summary: stuck has been billing on estimates for an hour.}
      - alertname: MeterInTrouble
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, market: m, participant: anna, condition: stuck}
            exp_annotations: {summary: "The meter of anna in m has been stuck since 2025-06-15 15:06:40 +0000 UTC."}
      - alertname: ConnectionOverLimit
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, market: full}
            exp_annotations: {summary: "full has been over its connection's limit in the last hour."}
      - alertname: RecordsRejected
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, cause: many}
            exp_annotations: {summary: "Records are rejected as many. See 'peerwatt tail rejected'."}
      - alertname: InputsLagging
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a is over 100,000 records behind."}

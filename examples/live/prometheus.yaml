# Scrapes a 'peerwatt serve' on this machine that has no tokens.
global:
  scrape_interval: 5s
  evaluation_interval: 15s
rule_files:
  - ../../docker/prometheus/alerts.yaml
scrape_configs:
  - job_name: peerwatt
    static_configs:
      - targets: ["127.0.0.1:8080"]

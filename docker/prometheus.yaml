global:
  scrape_interval: 15s
rule_files:
  - ../config/prometheus-alerts.yaml
scrape_configs:
  - job_name: woestream
    static_configs:
      - targets: ["woestream:8080"]

# For a network on which the names `gateway` and `stt` give the address of every replica, as in Compose.
# Elsewhere, replace each dns_sd_configs. Never scrape through a load balancer: see docs/reference/monitoring.md.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: saywire-gateway
    authorization:
      credentials_file: /run/secrets/metrics_token
    dns_sd_configs:
      - { names: [gateway], type: A, port: 8470 }

  # Only for servers started with --role stt. One that runs with a gateway is on that gateway's page.
  - job_name: saywire-stt
    authorization:
      credentials_file: /run/secrets/metrics_token
    dns_sd_configs:
      - { names: [stt], type: A, port: 8470 }

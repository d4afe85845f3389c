apiVersion: 1
providers:
  - name: Saywire
    type: file
    options:
      path: /etc/grafana/dashboards

apiVersion: 1
datasources:
  - name: Prometheus
    uid: saywire-prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
    jsonData:
      # The scrape interval, from which Grafana works out the range of each rate.
      timeInterval: 15s

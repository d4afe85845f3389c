# Each job takes its Service's name, in which the alerts and the dashboard look for "saywire".
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: saywire
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: saywire }
  endpoints:
    - port: http
      path: /metrics
      interval: 15s
      authorization:
        credentials: { name: saywire, key: SAYWIRE_METRICS_TOKEN }

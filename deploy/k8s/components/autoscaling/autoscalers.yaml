apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: saywire-stt
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: saywire-stt }
  minReplicas: 2
  maxReplicas: 8
  metrics:
    - type: Pods
      pods:
        metric: { name: saywire_stt_backlog_seconds }
        # Speakers on one server times their wait in seconds: see docs/reference/monitoring.md.
        target: { type: AverageValue, averageValue: '2' }
  behavior:
    # A new pod loads its model before it takes any of the backlog.
    scaleUp:
      policies: [{ type: Pods, value: 2, periodSeconds: 120 }]
    scaleDown:
      stabilizationWindowSeconds: 600
      policies: [{ type: Pods, value: 1, periodSeconds: 120 }]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: saywire-gateway
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: saywire-gateway }
  minReplicas: 2
  maxReplicas: 6
  metrics:
    - type: Resource
      resource:
        name: cpu
        # A gateway can use about one core.
        target: { type: AverageValue, averageValue: 600m }

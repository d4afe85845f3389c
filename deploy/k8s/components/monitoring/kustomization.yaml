# For the Prometheus Operator, with Prometheus in the namespace "monitoring".
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - service-monitor.yaml
  - network-policy.yaml

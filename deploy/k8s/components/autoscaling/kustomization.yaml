# Needs components/monitoring, and prometheus-adapter with the rule in adapter-values.yaml.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

resources:
  - autoscalers.yaml

# Otherwise each apply would undo the autoscalers' work.
patches:
  - target: { kind: Deployment }
    patch: |
      - { op: remove, path: /spec/replicas }

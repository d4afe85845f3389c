# Gives each STT server one NVIDIA GPU. The overlay must name the stt-cuda image.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

patches:
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: saywire-stt
      spec:
        # There may be no spare GPU for a new pod to start on.
        strategy:
          rollingUpdate: { maxSurge: 0, maxUnavailable: 1 }
        template:
          spec:
            tolerations:
              - { key: nvidia.com/gpu, operator: Exists, effect: NoSchedule }
            nodeSelector: { kubernetes.io/arch: amd64 }
            containers:
              - name: stt
                resources:
                  requests: { cpu: '2', memory: 12Gi, nvidia.com/gpu: 1 }
                  limits: { memory: 12Gi, nvidia.com/gpu: 1 }

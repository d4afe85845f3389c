# A gateway is the public door. It may call out anywhere, since the settings choose its stores, LLMs and webhooks.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: saywire-gateway
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: gateway }
  policyTypes: [Ingress]
  ingress:
    - ports: [{ port: 8470 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: saywire-stt
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: stt }
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: gateway }
      ports: [{ port: 8470 }]
  egress:
    - ports:
        - { port: 53, protocol: UDP }
        - { port: 53 }
        # Redis, plain and with TLS.
        - { port: 6379, endPort: 6380 }
        # Model downloads.
        - { port: 443 }

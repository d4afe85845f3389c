apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: saywire-scraping
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: saywire }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: { kubernetes.io/metadata.name: monitoring }
      ports: [{ port: 8470 }]

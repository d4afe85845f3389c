apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: saywire

resources:
  - namespace.yaml
  - gateway.yaml
  - stt.yaml
  - volumes.yaml
  - ingress.yaml
  - network-policies.yaml

# Any setting of docs/reference/settings.md, as its variable. A change restarts the pods.
configMapGenerator:
  - name: saywire-gateway
    literals:
      - SAYWIRE_SERVER_PUBLIC_URL=https://speech.example.com
      - SAYWIRE_SERVER_TRUSTED_PROXIES=1
  - name: saywire-stt
    literals:
      - SAYWIRE_LOG_LEVEL=info

# The ingress takes its host name from the public address.
replacements:
  - source:
      kind: ConfigMap
      name: saywire-gateway
      fieldPath: data.SAYWIRE_SERVER_PUBLIC_URL
      options: { delimiter: /, index: 2 }
    targets:
      - select: { kind: Ingress }
        fieldPaths: [spec.rules.0.host, spec.tls.0.hosts.0]

# Two gateways and two STT servers of four cores.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: saywire

resources:
  - ../../base

images:
  - { name: saywire-gateway, newName: registry.example.com/saywire-gateway, newTag: 0.1.0 }
  - { name: saywire-stt, newName: registry.example.com/saywire-stt-cpu, newTag: 0.1.0 }

apiVersion: v1
kind: Namespace
metadata:
  name: saywire
  labels:
    pod-security.kubernetes.io/enforce: restricted

# Pods on several nodes share these. Without a storage class that can do so, use components/s3.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: saywire-blobs
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 100Gi }
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: saywire-models
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 20Gi }

# Does without shared volumes: audio goes to a bucket, and each STT pod downloads its own models.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component

configMapGenerator:
  - name: saywire-gateway
    behavior: merge
    literals:
      - SAYWIRE_BLOBS_S3_URL=https://s3.example.com/saywire

patches:
  - target: { kind: PersistentVolumeClaim }
    patch: |
      $patch: delete
      apiVersion: v1
      kind: PersistentVolumeClaim
      metadata:
        name: any
  - target: { kind: Deployment }
    patch: |
      - { op: remove, path: /spec/template/spec/volumes/0/persistentVolumeClaim }
      - { op: add, path: /spec/template/spec/volumes/0/emptyDir, value: {} }

apiVersion: apps/v1
kind: Deployment
metadata:
  name: saywire-stt
spec:
  replicas: 2
  # A first download of the model may be slow.
  progressDeadlineSeconds: 1800
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  selector:
    matchLabels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: stt }
  template:
    metadata:
      labels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: stt }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # Longer than server.drainSeconds.
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: stt }
      containers:
        - name: stt
          image: saywire-stt
          ports: [{ name: http, containerPort: 8470 }]
          envFrom:
            - configMapRef: { name: saywire-stt }
          env:
            - name: SAYWIRE_REDIS_URL
              valueFrom: { secretKeyRef: { name: saywire, key: SAYWIRE_REDIS_URL } }
            - name: SAYWIRE_SERVICE_TOKEN
              valueFrom: { secretKeyRef: { name: saywire, key: SAYWIRE_SERVICE_TOKEN } }
            - name: SAYWIRE_METRICS_TOKEN
              valueFrom: { secretKeyRef: { name: saywire, key: SAYWIRE_METRICS_TOKEN } }
            - name: HF_TOKEN
              valueFrom: { secretKeyRef: { name: saywire, key: HF_TOKEN, optional: true } }
          # /healthz answers while the model downloads and loads, and fails once only a restart would help.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
          # The CPU limit sets the number of workers. Without one, a server takes every core of its node.
          resources:
            # Models may take half of the memory limit. With 4Gi, Parakeet would not fit beside four Whisper workers.
            requests: { cpu: '4', memory: 6Gi }
            limits: { cpu: '4', memory: 6Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: models, mountPath: /models }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: models
          persistentVolumeClaim: { claimName: saywire-models }
        - name: tmp
          emptyDir: {}
---
# Only for Prometheus. Gateways learn each pod's address from Redis.
apiVersion: v1
kind: Service
metadata:
  name: saywire-stt
  labels: { app.kubernetes.io/name: saywire }
spec:
  clusterIP: None
  selector: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: stt }
  ports: [{ name: http, port: 8470, targetPort: http }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: saywire-stt
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: stt }

apiVersion: apps/v1
kind: Deployment
metadata:
  name: saywire-gateway
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  selector:
    matchLabels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: gateway }
  template:
    metadata:
      labels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: gateway }
    spec:
      automountServiceAccountToken: false
      # They would add variables such as SAYWIRE_GATEWAY_PORT, which read as misspelt settings.
      enableServiceLinks: false
      # Longer than preStop and server.drainSeconds together.
      terminationGracePeriodSeconds: 35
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
            matchLabels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: gateway }
      containers:
        - name: gateway
          image: saywire-gateway
          ports: [{ name: http, containerPort: 8470 }]
          envFrom:
            - configMapRef: { name: saywire-gateway }
            - secretRef: { name: saywire }
          # Named, so that a pod cannot start without them and fall back on a database of its own.
          env:
            - name: SAYWIRE_DATABASE_URL
              valueFrom: { secretKeyRef: { name: saywire, key: SAYWIRE_DATABASE_URL } }
            - name: SAYWIRE_REDIS_URL
              valueFrom: { secretKeyRef: { name: saywire, key: SAYWIRE_REDIS_URL } }
            - name: SAYWIRE_SERVICE_TOKEN
              valueFrom: { secretKeyRef: { name: saywire, key: SAYWIRE_SERVICE_TOKEN } }
            # On a volume that ends with the pod, every start would leave one more key of the owner's behind.
            - { name: SAYWIRE_HOME, value: /nonexistent }
            - { name: SAYWIRE_BLOBS_FOLDER, value: /blobs }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          # Not /readyz: notes, jobs and administration work while no STT server does.
          readinessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          lifecycle:
            # The ingress goes on sending new connections for a moment.
            preStop: { exec: { command: [sleep, '5'] } }
          resources:
            requests: { cpu: 250m, memory: 256Mi }
            limits: { memory: 1Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: blobs, mountPath: /blobs }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: blobs
          persistentVolumeClaim: { claimName: saywire-blobs }
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: saywire-gateway
  labels: { app.kubernetes.io/name: saywire }
spec:
  selector: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: gateway }
  ports: [{ name: http, port: 8470, targetPort: http }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: saywire-gateway
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: saywire, app.kubernetes.io/component: gateway }

# What the compose.*.yml files share. It does not run by itself.
services:
  confined:
    restart: unless-stopped
    read_only: true
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    logging:
      driver: local

  saywire:
    extends: confined
    init: true
    # Longer than server.drainSeconds.
    stop_grace_period: 30s
    environment:
      SAYWIRE_SERVICE_TOKEN: ${SAYWIRE_SERVICE_TOKEN:?run deploy/make-secrets.sh}
      SAYWIRE_METRICS_TOKEN: ${SAYWIRE_METRICS_TOKEN:?run deploy/make-secrets.sh}
    volumes:
      # Uploads wait here, and are too large for memory.
      - /tmp

  gateway:
    extends: saywire
    image: saywire-gateway
    pull_policy: build
    build: { context: ../.., dockerfile: deploy/docker/Dockerfile, target: gateway }
    env_file: [{ path: gateway.env, required: false }]
    volumes:
      - data:/data

  stt:
    extends: saywire
    pull_policy: build
    build: { context: ../.., dockerfile: deploy/docker/Dockerfile }
    env_file: [{ path: stt.env, required: false }]
    volumes:
      - models:/models

  stt-cpu:
    extends: stt
    image: saywire-stt-cpu
    build: { context: ../.., target: stt-cpu }

  stt-cuda:
    extends: stt
    image: saywire-stt-cuda
    build: { context: ../.., target: stt-cuda, args: [CUDA_VERSION] }
    deploy:
      resources:
        reservations:
          devices: [{ driver: nvidia, count: all, capabilities: [gpu] }]

  proxy:
    extends: confined
    image: caddy:2.11-alpine
    cap_add: [NET_BIND_SERVICE]
    ports: ['80:80', '443:443']
    tmpfs: [/config]
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data

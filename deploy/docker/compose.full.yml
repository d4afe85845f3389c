# Two gateways and any number of STT servers on PostgreSQL and Redis, at https://DOMAIN, with Grafana at
# http://localhost:3000. See docs/guide/deploy.md.
name: saywire

x-redis-url: &redis-url redis://:${REDIS_PASSWORD:?run deploy/make-secrets.sh}@redis:6379

services:
  proxy:
    extends: { file: services.yml, service: proxy }
    environment:
      DOMAIN: ${DOMAIN:?add DOMAIN=your.host.name to deploy/docker/.env}

  gateway:
    extends: { file: services.yml, service: gateway }
    deploy: { replicas: 2 }
    environment:
      SAYWIRE_DATABASE_URL: postgres://saywire:${POSTGRES_PASSWORD:-}@postgres:5432/saywire
      SAYWIRE_REDIS_URL: *redis-url
      SAYWIRE_SERVER_PUBLIC_URL: https://${DOMAIN:-}
      SAYWIRE_SERVER_TRUSTED_PROXIES: 1
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }

  # One server takes all of a machine's cores or GPUs.
  stt:
    extends: { file: services.yml, service: 'stt-${STT_DEVICE:-cpu}' }
    environment:
      SAYWIRE_REDIS_URL: *redis-url
    depends_on:
      redis: { condition: service_healthy }

  postgres:
    extends: { file: services.yml, service: confined }
    image: postgres:17-alpine
    user: postgres
    environment:
      POSTGRES_USER: saywire
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run deploy/make-secrets.sh}
    tmpfs: ['/tmp', '/var/run/postgresql:mode=1777']
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      # Over TCP, since the image's first start runs a temporary server on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=saywire]
      interval: 5s
      start_period: 1m

  redis:
    extends: { file: services.yml, service: confined }
    image: redis:8-alpine
    user: redis
    command: [redis-server, --appendonly, 'yes', --requirepass, '${REDIS_PASSWORD:-}']
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:-}
    volumes: ['redis:/data']
    healthcheck:
      test: [CMD, redis-cli, -e, ping]
      interval: 5s
      start_period: 1m

  prometheus:
    extends: { file: services.yml, service: confined }
    image: prom/prometheus:v3.5.0
    # Compose cannot put a secret from a variable into a read-only container.
    read_only: false
    secrets: [metrics_token]
    volumes:
      - ../monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    extends: { file: services.yml, service: confined }
    image: grafana/grafana:12.2.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run deploy/make-secrets.sh}
      GF_ANALYTICS_REPORTING_ENABLED: 'false'
      GF_ANALYTICS_CHECK_FOR_UPDATES: 'false'
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: 'false'
      GF_PLUGINS_PREINSTALL_DISABLED: 'true'
    ports: ['127.0.0.1:3000:3000']
    tmpfs: [/tmp]
    volumes:
      - ../monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ../monitoring/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana

secrets:
  metrics_token: { environment: SAYWIRE_METRICS_TOKEN }

volumes:
  certificates:
  data:
  grafana:
  models:
  postgres:
  prometheus:
  redis:

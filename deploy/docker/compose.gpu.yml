# One machine with NVIDIA GPUs, on SQLite, at https://DOMAIN. See docs/guide/deploy.md.
name: saywire

services:
  proxy:
    extends: { file: services.yml, service: proxy }
    environment:
      DOMAIN: ${DOMAIN:?add DOMAIN=your.host.name to deploy/docker/.env}

  gateway:
    extends: { file: services.yml, service: gateway }
    environment:
      SAYWIRE_BACKENDS_SERVERS: http://stt:8470
      SAYWIRE_SERVER_PUBLIC_URL: https://${DOMAIN:-}
      SAYWIRE_SERVER_TRUSTED_PROXIES: 1

  stt:
    extends: { file: services.yml, service: 'stt-${STT_DEVICE:-cuda}' }

volumes:
  certificates:
  data:
  models:

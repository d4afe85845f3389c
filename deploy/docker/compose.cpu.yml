# One machine with no GPU, on SQLite, at http://localhost:8470. See docs/guide/deploy.md.
name: saywire

services:
  gateway:
    extends: { file: services.yml, service: gateway }
    environment:
      SAYWIRE_BACKENDS_SERVERS: http://stt:8470
      SAYWIRE_SERVER_PUBLIC_URL: ${PUBLIC_URL:-http://localhost:8470}
    ports: ['127.0.0.1:8470:8470']

  stt:
    extends: { file: services.yml, service: stt-cpu }

volumes:
  data:
  models:

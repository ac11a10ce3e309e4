# The county set-up. docs/running/install.md says what goes in .env.
name: mci-command

x-logs: &logs
  driver: local

x-app: &app
  build: .
  logging: *logs
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://mci@postgres/mci
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    REDIS_URL: redis://redis:6379/0
    # Prometheus asks for web:8000 by that name.
    MCI_ALLOWED_HOSTS: ${MCI_DOMAIN:?Set MCI_DOMAIN in .env},web
    MCI_METRICS_TOKEN: ${MCI_METRICS_TOKEN:-}
    MCI_HTTPS: "1"
    # Safe only while web publishes no port, so that every request comes through Caddy.
    MCI_TRUSTED_PROXIES: "*"
  volumes:
    - data:/data
  depends_on:
    init: {condition: service_completed_successfully}

x-checks: &checks
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 30s

services:
  postgres:
    image: postgres:15-alpine
    logging: *logs
    # A failed statement and its error can quote a patient's name. The application logs the error's code.
    command: [postgres, -c, log_min_messages=log, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    restart: unless-stopped
    environment:
      POSTGRES_USER: mci
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      <<: *checks
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, mci]

  redis:
    image: redis:7-alpine
    logging: *logs
    restart: unless-stopped
    # Redis carries only wake-up calls; every record is in PostgreSQL.
    command: [redis-server, --save, ""]
    healthcheck:
      <<: *checks
      test: [CMD, redis-cli, ping]

  init:
    <<: *app
    restart: "no"
    command: [mci, init, --plan, "${MCI_PLAN:?Set MCI_PLAN in .env}", --keep-plan]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}

  web:
    <<: *app
    command: [mci, serve, --host, 0.0.0.0, --port, "8000"]
    healthcheck:
      <<: *checks
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]

  worker:
    <<: *app
    command: [celery, -A, mci, worker]
    healthcheck:
      <<: *checks
      interval: 60s
      test: [CMD, celery, -A, mci, inspect, ping, --timeout, "3"]

  beat:
    <<: *app
    command: [celery, -A, mci, beat]
    healthcheck:
      <<: *checks
      # Beat saves its schedule every three minutes.
      test: [CMD-SHELL, 'find "$$MCI_DATA_DIR" -name "beat-schedule*" -mmin -10 | grep -q .']

  caddy:
    image: caddy:2-alpine
    restart: unless-stopped
    logging: *logs
    environment:
      MCI_DOMAIN: ${MCI_DOMAIN:?Set MCI_DOMAIN in .env}
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    depends_on:
      web: {condition: service_healthy}
    healthcheck:
      <<: *checks
      test: [CMD, nc, -z, 127.0.0.1, "443"]

volumes:
  data:
  postgres:
  certificates:

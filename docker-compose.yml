# A whole stack on a simulated market, for one machine. Ports are published on loopback only.
x-creditstream: &creditstream
  build: .
  read_only: true
  restart: unless-stopped
  volumes:
    - ./infra/creditstream.json:/etc/creditstream.json:ro
  environment:
    CREDITSTREAM_CONFIG: /etc/creditstream.json

x-check: &check
  interval: 5s
  timeout: 10s
  retries: 30

x-worker: &worker
  <<: *creditstream
  stop_grace_period: 20s
  environment:
    CREDITSTREAM_CONFIG: /etc/creditstream.json
    CREDITSTREAM_HISTORY__POSTGRES: Host=postgres;Database=history;Username=desk;Password=${HISTORY_PASSWORD:-local-stack-only}
  depends_on:
    topics:
      condition: service_completed_successfully
    schema-registry:
      condition: service_healthy
  healthcheck:
    <<: *check
    test: ["CMD", "curl", "-fsS", "http://127.0.0.1:5080/readyz"]

services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: STACK://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: STACK://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: STACK:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: STACK
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # One broker can hold only one copy of Kafka's own topics.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      <<: *check
      test: ["CMD", "/opt/kafka/bin/kafka-broker-api-versions.sh", "--bootstrap-server", "kafka:19092"]

  schema-registry:
    image: confluentinc/cp-schema-registry:7.9.0
    restart: unless-stopped
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka:
        condition: service_healthy
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1
      SCHEMA_REGISTRY_SCHEMA_COMPATIBILITY_LEVEL: full_transitive
    healthcheck:
      <<: *check
      test: ["CMD", "curl", "-fsS", "http://127.0.0.1:8081/subjects"]

  # The workers do not wait for it. The store catches up once it is there.
  postgres:
    image: postgres:17.6
    restart: unless-stopped
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["postgres:/var/lib/postgresql/data"]
    environment:
      POSTGRES_DB: history
      POSTGRES_USER: desk
      POSTGRES_PASSWORD: ${HISTORY_PASSWORD:-local-stack-only}
    healthcheck:
      <<: *check
      test: ["CMD", "pg_isready", "-U", "desk", "-d", "history"]

  topics:
    <<: *creditstream
    restart: "no"
    command: ["topics", "create", "--partitions", "6"]
    depends_on:
      kafka:
        condition: service_healthy

  worker-1:
    <<: *worker
    command: ["run", "--instance-id", "worker-1"]
    ports: ["127.0.0.1:5080:5080"]

  worker-2:
    <<: *worker
    command: ["run", "--instance-id", "worker-2"]
    ports: ["127.0.0.1:5081:5080"]

  # It serves nothing to check. It exits when it cannot publish, and is then restarted.
  feed:
    <<: *creditstream
    command: ["feed", "--issuers", "40"]
    depends_on:
      worker-1:
        condition: service_healthy

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./infra/prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    healthcheck:
      <<: *check
      test: ["CMD", "wget", "-qO-", "http://127.0.0.1:9090/-/ready"]

  alertmanager:
    image: prom/alertmanager:v0.28.1
    restart: unless-stopped
    ports: ["127.0.0.1:9093:9093"]
    volumes: ["./infra/alertmanager:/etc/alertmanager:ro"]
    healthcheck:
      <<: *check
      test: ["CMD", "wget", "-qO-", "http://127.0.0.1:9093/-/ready"]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    volumes: ["./infra/grafana/provisioning:/etc/grafana/provisioning:ro", "./infra/grafana/dashboards:/etc/grafana/dashboards:ro"]
    environment:
      HISTORY_PASSWORD: ${HISTORY_PASSWORD:-local-stack-only}
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/creditstream.json
    depends_on:
      prometheus:
        condition: service_healthy
    healthcheck:
      <<: *check
      test: ["CMD", "wget", "-qO-", "http://127.0.0.1:3000/api/health"]

volumes:
  kafka:
  postgres:
  prometheus:

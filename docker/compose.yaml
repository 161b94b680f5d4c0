# Run ./make-secrets once, then `docker compose up --build`. Every port is on loopback.
services:
  kafka:
    image: apache/kafka:4.1.0
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck: &healthcheck
      test: /opt/kafka/bin/kafka-broker-api-versions.sh --bootstrap-server localhost:19092
      interval: 10s
      timeout: 20s
      retries: 12
    restart: unless-stopped

  registry:
    image: confluentinc/cp-schema-registry:7.9.2
    ports: ["127.0.0.1:8081:8081"]
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: "1"
      SCHEMA_REGISTRY_SCHEMA_COMPATIBILITY_LEVEL: full_transitive
    depends_on:
      kafka: {condition: service_healthy}
    healthcheck:
      <<: *healthcheck
      test: curl --fail --silent http://localhost:8081/subjects
    restart: unless-stopped

  peerwatt:
    build: &build
      context: ..
      dockerfile: docker/Dockerfile
    command: >-
      serve --bootstrap-server kafka:19092 --schema-registry-url http://registry:8081
      --data-dir /data/state --host 0.0.0.0 --tokens /run/secrets/tokens
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["peerwatt:/data"]
    secrets: [tokens, monitor-token]
    depends_on:
      registry: {condition: service_healthy}
    healthcheck:
      <<: *healthcheck
      test: curl --fail --silent --user "monitor:$$(cat /run/secrets/monitor-token)" http://localhost:8080/health/ready
    restart: unless-stopped

  # Ninety days of the generated community, a slot every two seconds.
  feed:
    build: *build
    entrypoint: [sh, -c]
    command:
      - >-
        peerwatt generate --days 90 --out /tmp/demo &&
        exec peerwatt replay /tmp/demo/market.yaml --readings /tmp/demo/readings.csv --speed 900
        --bootstrap-server kafka:19092 --schema-registry-url http://registry:8081
    depends_on:
      peerwatt: {condition: service_healthy}
    restart: on-failure

  prometheus:
    image: prom/prometheus:v3.5.0
    command: --config.file=/etc/prometheus/prometheus.yaml --storage.tsdb.path=/prometheus
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    secrets: [monitor-token]
    healthcheck:
      <<: *healthcheck
      test: wget --quiet --spider http://127.0.0.1:9090/-/ready
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.1
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/grafana-password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/market.json
      PROMETHEUS_URL: http://prometheus:9090
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    secrets: [grafana-password]
    depends_on:
      prometheus: {condition: service_healthy}
    healthcheck:
      <<: *healthcheck
      test: wget --quiet --spider http://127.0.0.1:3000/api/health
    restart: unless-stopped

volumes:
  kafka:
  peerwatt:
  prometheus:
  grafana:

secrets:
  tokens: {file: ./secrets/tokens.yaml}
  monitor-token: {file: ./secrets/monitor-token}
  grafana-password: {file: ./secrets/grafana-password}

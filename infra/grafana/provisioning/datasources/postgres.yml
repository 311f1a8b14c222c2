# Anyone who can open Grafana can run SQL as this user. Beyond one machine, give Grafana a user that can only read.
apiVersion: 1
datasources:
  - name: History
    uid: history
    type: grafana-postgresql-datasource
    url: postgres:5432
    user: desk
    jsonData: {database: history, sslmode: disable, postgresVersion: 1500}
    secureJsonData: {password: $HISTORY_PASSWORD}

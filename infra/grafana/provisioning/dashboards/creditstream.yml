apiVersion: 1
providers:
  - name: CreditStream
    type: file
    options: {path: /etc/grafana/dashboards}

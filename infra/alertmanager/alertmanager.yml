# Alerts show in Alertmanager's own page. To be told of them, give the receiver an email, Slack or pager configuration.
route:
  receiver: operators
  group_by: [alertname]

receivers:
  - name: operators

inhibit_rules:
  - source_matchers: ['alertname="WorkerDown"']
    target_matchers: ['severity="warning"']
    equal: [instance]

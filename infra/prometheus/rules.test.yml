# Each rule is given series that must fire it, and series that must not.
rule_files: [rules.yml]
evaluation_interval: 1m

tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="creditstream"}', values: 0x40}
    alert_rule_test:
      - {alertname: WorkerDown, eval_time: 2m, exp_alerts: [{exp_labels: {severity: critical, job: creditstream}, exp_annotations: {summary: "A worker does not answer. The others take over its partitions."}}]}
  - interval: 1m
    input_series:
      - {series: 'up{job="creditstream"}', values: 1x40}
    alert_rule_test:
      - {alertname: WorkerDown, eval_time: 2m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_ready', values: 0x40}
    alert_rule_test:
      - {alertname: WorkerNotReady, eval_time: 4m, exp_alerts: [{exp_labels: {severity: critical}, exp_annotations: {summary: "A worker is not processing. Its /readyz says why."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_ready', values: 0 0 1x38}
    alert_rule_test:
      - {alertname: WorkerNotReady, eval_time: 4m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_lag_records', values: 200000x40}
    alert_rule_test:
      - {alertname: FallingBehind, eval_time: 6m, exp_alerts: [{exp_labels: {severity: warning}, exp_annotations: {summary: "Results are far behind the inputs. Add a worker before retention catches up."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_lag_records', values: 200000 200000 50x38}
    alert_rule_test:
      - {alertname: FallingBehind, eval_time: 6m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_tick_to_publish_seconds_bucket{le="1"}', values: 0+50x40}
      - {series: 'creditstream_tick_to_publish_seconds_bucket{le="30"}', values: 0+100x40}
      - {series: 'creditstream_tick_to_publish_seconds_bucket{le="+Inf"}', values: 0+100x40}
    alert_rule_test:
      - {alertname: SlowResults, eval_time: 12m, exp_alerts: [{exp_labels: {severity: warning}, exp_annotations: {summary: "One result in a hundred takes over five seconds."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_tick_to_publish_seconds_bucket{le="1"}', values: 0+100x40}
      - {series: 'creditstream_tick_to_publish_seconds_bucket{le="+Inf"}', values: 0+100x40}
    alert_rule_test:
      - {alertname: SlowResults, eval_time: 12m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_events_total{kind="bond_quote"}', values: 5x40}
    alert_rule_test:
      - {alertname: FeedSilent, eval_time: 20m, exp_alerts: [{exp_labels: {severity: warning}, exp_annotations: {summary: "No quote has arrived for a quarter of an hour. Mute this outside market hours."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_events_total{kind="bond_quote"}', values: 0+5x40}
    alert_rule_test:
      - {alertname: FeedSilent, eval_time: 20m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_events_total{outcome="rejected"}', values: 0+5x40}
      - {series: 'creditstream_events_total{outcome="applied"}', values: 0+95x40}
    alert_rule_test:
      - {alertname: ManyRejections, eval_time: 12m, exp_alerts: [{exp_labels: {severity: warning}, exp_annotations: {summary: "Over 1% of inputs are rejected. The rejected topic says why."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_events_total{outcome="rejected"}', values: 0+5x40}
      - {series: 'creditstream_events_total{outcome="applied"}', values: 0+995x40}
    alert_rule_test:
      - {alertname: ManyRejections, eval_time: 12m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_offsets_lost_total', values: 7x40}
    alert_rule_test:
      - {alertname: OffsetsLost, eval_time: 5m, exp_alerts: [{exp_labels: {severity: critical}, exp_annotations: {summary: "Kafka deleted inputs before they were read. Publish them again."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_offsets_lost_total', values: 0x40}
    alert_rule_test:
      - {alertname: OffsetsLost, eval_time: 5m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_transactions_total{result="aborted"}', values: 0+2x40}
    alert_rule_test:
      - {alertname: TransactionsAborting, eval_time: 10m, exp_alerts: [{exp_labels: {severity: warning}, exp_annotations: {summary: "Transactions keep failing. The workers' logs give the cause."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_transactions_total{result="aborted"}', values: 0 1x39}
    alert_rule_test:
      - {alertname: TransactionsAborting, eval_time: 10m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_solver_failures_total', values: 0+1x40}
    alert_rule_test:
      - {alertname: SolverFailures, eval_time: 10m, exp_alerts: [{exp_labels: {severity: warning}, exp_annotations: {summary: "Some spreads have no intensity. Look for no_solution in issuer-status."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_solver_failures_total', values: 3x40}
    alert_rule_test:
      - {alertname: SolverFailures, eval_time: 10m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_stale_issuers', values: 20x40}
      - {series: 'creditstream_issuers', values: 100x40}
    alert_rule_test:
      - {alertname: IssuersStale, eval_time: 20m, exp_alerts: [{exp_labels: {severity: warning}, exp_annotations: {summary: "Over a tenth of issuers have stale quotes."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_stale_issuers', values: 5x40}
      - {series: 'creditstream_issuers', values: 100x40}
    alert_rule_test:
      - {alertname: IssuersStale, eval_time: 20m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_webhook_posts_total{result="failed"}', values: 0+2x40}
    alert_rule_test:
      - {alertname: WebhookFailing, eval_time: 10m, exp_alerts: [{exp_labels: {severity: critical}, exp_annotations: {summary: "Liquidity alerts are not reaching the webhook. They wait in their topic."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_webhook_posts_total{result="failed"}', values: 0 1x39}
    alert_rule_test:
      - {alertname: WebhookFailing, eval_time: 10m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_alerts_total{state="open",severity="critical"}', values: 0 0 1x38}
    alert_rule_test:
      - {alertname: LiquiditySpike, eval_time: 4m, exp_alerts: [{exp_labels: {severity: warning}, exp_annotations: {summary: "A liquidity alert has opened as critical, or escalated. The dashboard shows the issuer."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_alerts_total{state="open",severity="critical"}', values: 0x40}
    alert_rule_test:
      - {alertname: LiquiditySpike, eval_time: 4m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_partition_wait_seconds{partition="3",waiting_for="model-parameters"}', values: 0+60x40}
    alert_rule_test:
      - {alertname: PartitionWaiting, eval_time: 2m, exp_alerts: [{exp_labels: {severity: critical, partition: "3", waiting_for: model-parameters}, exp_annotations: {summary: "Partition 3 publishes nothing while it waits for model-parameters. The worker's log says more."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_partition_wait_seconds{partition="3",waiting_for="model-parameters"}', values: 12x40}
    alert_rule_test:
      - {alertname: PartitionWaiting, eval_time: 2m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_webhook_posts_total{result="rejected"}', values: 0 0 1x38}
    alert_rule_test:
      - {alertname: WebhookRefusedAlert, eval_time: 10m, exp_alerts: [{exp_labels: {severity: critical}, exp_annotations: {summary: "The webhook refused a liquidity alert for good. It is in the rejected topic."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_webhook_posts_total{result="rejected"}', values: 0x40}
      - {series: 'creditstream_webhook_posts_total{result="delivered"}', values: 0+1x40}
    alert_rule_test:
      - {alertname: WebhookRefusedAlert, eval_time: 10m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_reader_up{reader="models"}', values: 0x40}
    alert_rule_test:
      - {alertname: ReaderDown, eval_time: 6m, exp_alerts: [{exp_labels: {severity: warning, reader: models}, exp_annotations: {summary: "The models reader is not working. The worker's /readers says why."}}]}
  - interval: 1m
    input_series:
      - {series: 'creditstream_reader_up{reader="models"}', values: 0 0 1x38}
    alert_rule_test:
      - {alertname: ReaderDown, eval_time: 6m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: 'creditstream_reader_skipped_total{reader="dashboard"}', values: 0 0 1x38}
    alert_rule_test:
      - {alertname: ReaderSkipping, eval_time: 5m, exp_alerts: [{exp_labels: {severity: warning, reader: dashboard}, exp_annotations: {summary: "The dashboard reader skipped records that it could not use. The worker's log names them."}}]}
      - {alertname: ReaderSkipping, eval_time: 30m, exp_alerts: []}
  - interval: 1m
    input_series:
      - {series: creditstream_history_lag_seconds, values: 0+60x30 2x10}
    alert_rule_test:
      - {alertname: HistoryBehind, eval_time: 10m, exp_alerts: []}
      - {alertname: HistoryBehind, eval_time: 20m, exp_alerts: [{exp_labels: {severity: warning}, exp_annotations: {summary: "The history store is over ten minutes behind. Mend it before the topics drop what it lacks."}}]}
      - {alertname: HistoryBehind, eval_time: 35m, exp_alerts: []}

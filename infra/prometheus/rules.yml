groups:
  - name: creditstream
    rules:
      - alert: WorkerDown
        expr: up{job="creditstream"} == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "A worker does not answer. The others take over its partitions."}
      - alert: WorkerNotReady
        expr: creditstream_ready == 0
        for: 3m
        labels: {severity: critical}
        annotations: {summary: "A worker is not processing. Its /readyz says why."}
      - alert: PartitionWaiting
        expr: creditstream_partition_wait_seconds > 60
        labels: {severity: critical}
        annotations: {summary: "Partition {{ $labels.partition }} publishes nothing while it waits for {{ $labels.waiting_for }}. The worker's log says more."}
      - alert: FallingBehind
        expr: sum(creditstream_lag_records) > 100000
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "Results are far behind the inputs. Add a worker before retention catches up."}
      - alert: SlowResults
        expr: histogram_quantile(0.99, sum by (le) (rate(creditstream_tick_to_publish_seconds_bucket[5m]))) > 5
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "One result in a hundred takes over five seconds."}
      - alert: FeedSilent
        expr: sum(increase(creditstream_events_total{kind=~"bond_quote|cds_quote"}[10m])) == 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "No quote has arrived for a quarter of an hour. Mute this outside market hours."}
      - alert: ManyRejections
        expr: sum(rate(creditstream_events_total{outcome="rejected"}[5m])) / sum(rate(creditstream_events_total[5m])) > 0.01
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "Over 1% of inputs are rejected. The rejected topic says why."}
      - alert: OffsetsLost
        # A loss found while starting is already in the first sample, where increase() cannot see it.
        expr: sum(creditstream_offsets_lost_total unless creditstream_offsets_lost_total offset 1h) > 0 or sum(increase(creditstream_offsets_lost_total[1h])) > 0
        labels: {severity: critical}
        annotations: {summary: "Kafka deleted inputs before they were read. Publish them again."}
      - alert: TransactionsAborting
        expr: sum(increase(creditstream_transactions_total{result="aborted"}[10m])) > 5
        labels: {severity: warning}
        annotations: {summary: "Transactions keep failing. The workers' logs give the cause."}
      - alert: SolverFailures
        expr: sum(increase(creditstream_solver_failures_total[10m])) > 0
        labels: {severity: warning}
        annotations: {summary: "Some spreads have no intensity. Look for no_solution in issuer-status."}
      - alert: IssuersStale
        expr: sum(creditstream_stale_issuers) / sum(creditstream_issuers) > 0.1
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Over a tenth of issuers have stale quotes."}
      - alert: WebhookFailing
        expr: sum(increase(creditstream_webhook_posts_total{result="failed"}[2m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "Liquidity alerts are not reaching the webhook. They wait in their topic."}
      - alert: WebhookRefusedAlert
        expr: sum(increase(creditstream_webhook_posts_total{result="rejected"}[1h])) > 0
        labels: {severity: critical}
        annotations: {summary: "The webhook refused a liquidity alert for good. It is in the rejected topic."}
      - alert: ReaderDown
        expr: creditstream_reader_up == 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The {{ $labels.reader }} reader is not working. The worker's /readers says why."}
      - alert: ReaderSkipping
        expr: increase(creditstream_reader_skipped_total[10m]) > 0
        labels: {severity: warning}
        annotations: {summary: "The {{ $labels.reader }} reader skipped records that it could not use. The worker's log names them."}
      - alert: HistoryBehind
        expr: creditstream_history_lag_seconds > 600
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The history store is over ten minutes behind. Mend it before the topics drop what it lacks."}
      - alert: LiquiditySpike
        expr: sum(increase(creditstream_alerts_total{state="open",severity="critical"}[5m])) > 0
        labels: {severity: warning}
        annotations: {summary: "A liquidity alert has opened as critical, or escalated. The dashboard shows the issuer."}

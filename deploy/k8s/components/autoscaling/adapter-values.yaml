# Values for prometheus-adapter's Helm chart, which offers the backlog to the autoscaler.
rules:
  custom:
    - seriesQuery: saywire_stt_backlog_seconds{namespace!="",pod!=""}
      resources:
        overrides:
          namespace: { resource: namespace }
          pod: { resource: pod }
      metricsQuery: max by (<<.GroupBy>>) (avg_over_time(<<.Series>>{<<.LabelMatchers>>}[2m]))

# Each alert has a case that must fire it, and a near miss that must not. A value stands for one minute.
rule_files:
  - alerts.yml
evaluation_interval: 1m
tests:
  - name: SaywireTargetDown fires
    interval: 1m
    input_series:
      - { series: 'up{job="saywire-stt",instance="a"}', values: 0x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireTargetDown", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{job="saywire-stt",instance="a"}', value: 1 }]
  - name: SaywireTargetDown stays quiet
    interval: 1m
    input_series:
      - { series: 'up{job="saywire-stt",instance="a"}', values: 1x27 0 0 1x30 }
      - { series: 'up{job="other",instance="b"}', values: 0x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireTargetDown", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireNoGateway fires
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_streams', values: 1x10 stale }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireNoGateway", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{}', value: 1 }]
  - name: SaywireNoGateway stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_streams', values: 0x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireNoGateway", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireSpeechNotReady fires
    interval: 1m
    input_series:
      - { series: 'saywire_stt_ready{instance="a"}', values: 0x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireSpeechNotReady", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{instance="a"}', value: 1 }]
  - name: SaywireSpeechNotReady stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_stt_ready{instance="a"}', values: 1x19 0x10 1x30 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireSpeechNotReady", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireSlowText fires
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_release_to_text_seconds_bucket{le="1"}', values: 0+5x60 }
      - { series: 'saywire_gateway_release_to_text_seconds_bucket{le="5"}', values: 0+10x60 }
      - { series: 'saywire_gateway_release_to_text_seconds_bucket{le="+Inf"}', values: 0+10x60 }
      - { series: 'saywire_gateway_release_to_text_seconds_count', values: 0+10x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireSlowText", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{}', value: 1 }]
  - name: SaywireSlowText stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_release_to_text_seconds_bucket{le="1"}', values: 0+10x60 }
      - { series: 'saywire_gateway_release_to_text_seconds_bucket{le="5"}', values: 0+10x60 }
      - { series: 'saywire_gateway_release_to_text_seconds_bucket{le="+Inf"}', values: 0+10x60 }
      - { series: 'saywire_gateway_release_to_text_seconds_count', values: 0+10x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireSlowText", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireSpeechBacklog fires
    interval: 1m
    input_series:
      - { series: 'saywire_stt_backlog_seconds{instance="a"}', values: 40x60 }
      - { series: 'saywire_stt_streams{instance="a",priority="live"}', values: 8x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireSpeechBacklog", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{instance="a"}', value: 1 }]
  - name: SaywireSpeechBacklog stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_stt_backlog_seconds{instance="a"}', values: 40x60 }
      - { series: 'saywire_stt_streams{instance="a",priority="live"}', values: 80x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireSpeechBacklog", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireRefusingStreams fires
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_errors_total{code="overloaded"}', values: 0+5x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireRefusingStreams", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{}', value: 1 }]
  - name: SaywireRefusingStreams stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_errors_total{code="overloaded"}', values: 0x24 50x35 }
      - { series: 'saywire_gateway_errors_total{code="unauthorized"}', values: 0+50x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireRefusingStreams", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireServerErrors fires
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_errors_total{code="internal"}', values: 0+3x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireServerErrors", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{code="internal"}', value: 1 }]
  - name: SaywireServerErrors stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_errors_total{code="internal"}', values: 0x24 2x35 }
      - { series: 'saywire_gateway_errors_total{code="bad_audio"}', values: 0+50x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireServerErrors", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireWorkersRestarting fires
    interval: 1m
    input_series:
      - { series: 'saywire_stt_restarts_total{instance="a",child="worker"}', values: 0+1x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireWorkersRestarting", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{instance="a",child="worker"}', value: 1 }]
  - name: SaywireWorkersRestarting stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_stt_restarts_total{instance="a",child="worker"}', values: 0x24 1x35 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireWorkersRestarting", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireBackendFailing fires
    interval: 1m
    input_series:
      - {
          series: 'saywire_gateway_backend_failures_total{provider="groq",code="provider_failed"}',
          values: 0+2x60,
        }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireBackendFailing", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{provider="groq"}', value: 1 }]
  - name: SaywireBackendFailing stays quiet
    interval: 1m
    input_series:
      - {
          series: 'saywire_gateway_backend_failures_total{provider="own",code="shutting_down"}',
          values: 0+9x60,
        }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireBackendFailing", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireCloudFallback fires
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_fallbacks_total{to="groq"}', values: 0+1x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireCloudFallback", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{to="groq"}', value: 1 }]
  - name: SaywireCloudFallback stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_fallbacks_total{to="groq"}', values: 0x22 1x37 }
      - { series: 'saywire_gateway_fallbacks_total{to="own"}', values: 0+1x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireCloudFallback", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywirePolishFailing fires
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_polish_total{outcome="timeout"}', values: 0+5x60 }
      - { series: 'saywire_gateway_polish_total{outcome="llm"}', values: 0+5x60 }
      - { series: 'saywire_gateway_polish_total{outcome="rules"}', values: 0+90x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywirePolishFailing", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{}', value: 1 }]
  - name: SaywirePolishFailing stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_polish_total{outcome="timeout"}', values: 0+1x60 }
      - { series: 'saywire_gateway_polish_total{outcome="llm"}', values: 0+9x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywirePolishFailing", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireQuotaRefusals fires
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_quota_refusals_total{reason="rate_limited"}', values: 0+9x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireQuotaRefusals", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{reason="rate_limited"}', value: 1 }]
  - name: SaywireQuotaRefusals stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_quota_refusals_total{reason="rate_limited"}', values: 0+1x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireQuotaRefusals", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireJobsWaiting fires
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_job_wait_seconds{instance="a"}', values: 900+60x60 }
      - { series: 'saywire_gateway_job_wait_seconds{instance="b"}', values: 900+60x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireJobsWaiting", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{}', value: 1 }]
  - name: SaywireJobsWaiting stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_job_wait_seconds{instance="a"}', values: 1000x60 }
      - { series: 'saywire_gateway_job_wait_seconds{instance="b"}', values: 1000x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireJobsWaiting", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

  - name: SaywireJobsFailing fires
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_jobs_ended_total{outcome="failed"}', values: 0+1x60 }
      - { series: 'saywire_gateway_jobs_ended_total{outcome="completed"}', values: 0+1x60 }
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity) (ALERTS{alertname="SaywireJobsFailing", alertstate="firing"})
        eval_time: 30m
        exp_samples: [{ labels: '{}', value: 1 }]
  - name: SaywireJobsFailing stays quiet
    interval: 1m
    input_series:
      - { series: 'saywire_gateway_jobs_ended_total{outcome="failed"}', values: 0+1x60 }
      - { series: 'saywire_gateway_jobs_ended_total{outcome="completed"}', values: 0+20x60 }
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SaywireJobsFailing", alertstate="firing"}[1h])
        eval_time: 55m
        exp_samples: []

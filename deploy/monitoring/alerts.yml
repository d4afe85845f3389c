# After a change: promtool test rules alerts.test.yml
groups:
  - name: saywire
    rules:
      - alert: SaywireTargetDown
        expr: up{job=~".*saywire.*"} == 0
        for: 3m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} does not answer scrapes'
          description: >-
            Read the target's error in Prometheus. A 401 means that its SAYWIRE_METRICS_TOKEN differs from the
            scraper's. Otherwise read the process's log and start it again. Its streams move to another server
            if there is one.

      - alert: SaywireNoGateway
        expr: absent(saywire_gateway_streams)
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: 'No gateway is reporting'
          description: >-
            Open /healthz at the public address. If it fails, nobody can dictate: a gateway's log says why it
            did not start, most often the database or a setting. If it answers, Prometheus is not finding the
            gateways.

      - alert: SaywireSpeechNotReady
        expr: saywire_stt_ready == 0
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} cannot serve speech'
          description: >-
            Open its /readyz. A first download of a large model can take this long, and shows its progress
            there. After "failed", read the log, check the model's files, free memory and the GPU, and restart
            the server.

      - alert: SaywireSlowText
        expr: |
          histogram_quantile(0.95, sum by (le) (rate(saywire_gateway_release_to_text_seconds_bucket[10m]))) > 2
          and sum(increase(saywire_gateway_release_to_text_seconds_count[10m])) >= 20
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'One take in twenty waits over 2 s for its text'
          description: >-
            Compare the two release-to-text panels. If the STT servers are slow too, add a server or choose a
            smaller model. If only the gateway is, the wait is for polish or a cloud provider: lower
            polish.deadlineMs, or use a faster LLM.

      - alert: SaywireSpeechBacklog
        expr: |
          avg_over_time(saywire_stt_backlog_seconds[5m])
          > ignoring (priority) (5 + 2 * avg_over_time(saywire_stt_streams{priority="live"}[5m]))
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'Speech is queueing on {{ $labels.instance }}'
          description: >-
            The server will soon refuse new streams. Add an STT server, or raise the autoscaler's limit. If
            the number of streams is as usual, look at the real-time factor: the server may have lost its GPU
            or be sharing its cores.

      - alert: SaywireRefusingStreams
        expr: sum(increase(saywire_gateway_errors_total{code="overloaded"}[5m])) > 5
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'People are being turned away for lack of capacity'
          description: >-
            Clients retry by themselves, but people wait. Add STT servers, or enable a cloud provider to take
            the overflow. With no backlog, a count is the limit: raise engine.maxStreams, or look for a client
            that holds many uploads.

      - alert: SaywireServerErrors
        expr: sum by (code) (increase(saywire_gateway_errors_total{code=~"internal|recognition_failed|worker_failed|connection_failed|provider_failed|provider_refused|not_ready|bad_database|bad_model"}[10m])) > 10
        labels: { severity: warning }
        annotations:
          summary: 'Clients are being given {{ $labels.code }}'
          description: >-
            Search the gateway's log for the code, take a requestId from a line, and search every server's log
            for that. For not_ready and connection_failed, check the database and that an STT server is ready.

      - alert: SaywireWorkersRestarting
        expr: increase(saywire_stt_restarts_total[15m]) > 2
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.child }} processes keep dying on {{ $labels.instance }}'
          description: >-
            The log gives the cause of each. SIGKILL usually means too little memory: lower engine.workers or
            choose a smaller model. If "A worker failed on a line" names one requestId again and again, that
            audio is the cause.

      - alert: SaywireBackendFailing
        expr: sum by (provider) (increase(saywire_gateway_backend_failures_total{code!~"overloaded|shutting_down"}[10m])) > 5
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.provider }} keeps failing streams'
          description: >-
            People may not notice while another back end stands in. The gateway's log has the cause under "A
            back end failed". For a cloud provider check the key and the balance; for an STT server, the
            network and SAYWIRE_SERVICE_TOKEN.

      - alert: SaywireCloudFallback
        expr: sum by (to) (increase(saywire_gateway_fallbacks_total{to!="own"}[10m])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: 'Streams keep falling back to {{ $labels.to }}'
          description: >-
            Audio is leaving your network, and the provider bills for it. The back-end failures panel shows
            whether the first choice is down, slow or full. Streams return by themselves once it serves again.

      - alert: SaywirePolishFailing
        expr: |
          sum(rate(saywire_gateway_polish_total{outcome=~"timeout|llm_failed"}[10m]))
          / sum(rate(saywire_gateway_polish_total{outcome=~"llm|timeout|llm_failed"}[10m])) > 0.25
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'The LLM fails or is late for over a quarter of takes'
          description: >-
            People get text tidied by rules alone, so no words are lost. For llm_failed, the gateway's log
            names the endpoint and its answer. For timeout, use a faster model or raise polish.deadlineMs.

      - alert: SaywireQuotaRefusals
        expr: sum by (reason) (increase(saywire_gateway_quota_refusals_total[10m])) > 20
        for: 15m
        labels: { severity: info }
        annotations:
          summary: 'Requests keep being refused for {{ $labels.reason }}'
          description: >-
            Either a plan is too small or a program is retrying in a loop. `saywire usage --all` shows what has been
            used, and `saywire plans set` changes a limit.

      - alert: SaywireJobsWaiting
        expr: max(saywire_gateway_job_wait_seconds) > 1800
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'A job has been queued for over half an hour'
          description: >-
            Jobs take only what live speech leaves, so with busy servers add one. With idle servers and
            running jobs, raise jobs.concurrency. With none running, check that the gateways reach Redis and
            the audio store.

      - alert: SaywireJobsFailing
        expr: |
          sum(increase(saywire_gateway_jobs_ended_total{outcome="failed"}[30m])) > 3
          and sum(increase(saywire_gateway_jobs_ended_total{outcome="failed"}[30m])) > 0.2 * sum(increase(saywire_gateway_jobs_ended_total[30m]))
        labels: { severity: warning }
        annotations:
          summary: 'Over a fifth of jobs fail'
          description: >-
            A failed job holds its error, which tells a bad file or a spent quota from a fault of ours. For
            the last, search the logs for the job's id. Its audio is kept, so it can be retried once the cause
            is gone.

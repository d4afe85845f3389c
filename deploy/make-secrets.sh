#!/bin/sh
# Writes random secrets: Compose's to docker/.env, or only Saywire's two tokens to the file that is named.
set -eu

file=${1:-$(dirname "$0")/docker/.env}
names='SAYWIRE_SERVICE_TOKEN SAYWIRE_METRICS_TOKEN'
[ $# -gt 0 ] || names="$names POSTGRES_PASSWORD REDIS_PASSWORD GRAFANA_PASSWORD"

umask 077
touch "$file"
chmod 600 "$file"
# An editor may have left the last line open.
[ -z "$(tail -c 1 "$file")" ] || echo >>"$file"

for name in $names; do
  # PostgreSQL keeps the password that it first saw, so a value is never replaced.
  if grep -Eq "^[^#A-Z]*$name *= *[^[:space:]]" "$file"; then continue; fi
  value=$(od -An -N32 -tx1 /dev/urandom | tr -d ' \n')
  echo "$name=$value" >>"$file"
done
echo "The secrets are in $file"

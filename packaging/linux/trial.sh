#!/usr/bin/env bash
# Uses each part of the unpacked archive in which it stands, with nothing but bash. Usage: trial.sh [MODEL [OPTION...]]
set -euo pipefail
cd "$(dirname "$0")"

expect() {
  [[ $2 == *"$3"* ]] || { echo "$1 gave '$2', and not '$3'" >&2; exit 1; }
  echo "  $1: $3"
}
codes_of() { bin/val3dity --quiet --unittests "$@"; }
village=data/examples/village.gml

expect "the validator" "$(codes_of $village)" "@INVALID 203 302 307 601"
expect "GEOS and the workers" "$(codes_of $village --no_shortcuts --overlap_tol 0.05)" "@INVALID 203 302 307 601"
bin/val3dity --quiet street.csv --repair street.gpkg --report_objects objects.gpkg
expect "repair and GDAL" "$(codes_of street.gpkg)" "@VALID"

coproc bin/val3dity --serve 0 --store store
trap 'kill "$COPROC_PID"' EXIT
read -r line <&"${COPROC[0]}"
port=${line##*:}
ask() {
  exec 3<>"/dev/tcp/127.0.0.1/${port%/}"
  printf '%s HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: %s\r\n\r\n' "$1" "$(wc -c <"$2")" >&3
  cat "$2" >&3
  cat <&3
}
job=$(ask "POST /api/reports" $village | sed -n 's/^Location: \([^\r]*\).*/\1/p')
for _ in {1..100}; do
  status=$(ask "GET $job" /dev/null)
  [[ $status != *expires* ]] || break
  sleep 0.1
done
expect "the server" "$status" '"all_errors":[203,302,307,601]'

[ $# -eq 0 ] || bin/val3dity "$@"

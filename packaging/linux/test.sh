#!/usr/bin/env bash
# Unpacks the archive for Linux in a bare Debian 12 and 13, and runs it there as a user without rights. It needs root.
# Usage: packaging/linux/test.sh ARCHIVE [MODEL [OPTION...]]    A model of your own is validated too.
set -euo pipefail
project=$(cd "$(dirname "$0")/../.." && pwd)
[ "$(id -u)" -eq 0 ] || exec sudo "$0" "$@"

for release in bookworm trixie; do
  root=$project/build-roots/$release
  in_root=("$project/packaging/debian/in_root.sh" "$root" "$release")
  "${in_root[@]}" rm -rf /tmp/trial
  mkdir -m 777 "$root/tmp/trial"
  tar -C "$root/tmp/trial" --strip-components=1 -xf "$1"
  cp -r "$project/packaging/linux/trial.sh" "$project/data/tables/street.csv" "${@:2:1}" "$root/tmp/trial"
  echo "$release:"
  "${in_root[@]}" setpriv --reuid=nobody --regid=nogroup --clear-groups /tmp/trial/trial.sh ${2:+"$(basename "$2")"} "${@:3}"
done

#!/usr/bin/env bash
# Installs what is missing, builds build/val3dity, and runs it with the arguments given, or else on an example.
set -euo pipefail
root=$(dirname "$0")

"$root/thirdparty/install_packages.sh" build gis
cmake -S "$root" -B "$root/build" >&2
cmake --build "$root/build" -j "$("$root/tools/build_jobs.sh")" >&2
[ $# -gt 0 ] || set -- "$root/data/examples/village.gml"
exec "$root/build/val3dity" "$@"

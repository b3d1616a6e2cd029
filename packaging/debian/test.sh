#!/usr/bin/env bash
# Builds and tests val3dity on another release of Debian, in build-roots/. It needs root.
# Usage: packaging/debian/test.sh [RELEASE]    The release is trixie, Debian 13, unless one is given.
set -euo pipefail
project=$(cd "$(dirname "$0")/../.." && pwd)
[ "$(id -u)" -eq 0 ] || exec sudo "$0" "$@"
release=${1:-trixie}
root=$project/build-roots/$release-tests

"$project/packaging/debian/in_root.sh" "$root" "$release" mkdir -p /val3dity
# Its build is kept, and files keep their times, so that a second run compiles only what has changed.
find "$root/val3dity" -mindepth 1 -maxdepth 1 ! -name build -exec rm -rf {} +
"$project/packaging/pack_source.sh" | tar -C "$root" -x
"$project/packaging/debian/in_root.sh" "$root" "$release" /val3dity/test.sh

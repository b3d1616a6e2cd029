#!/usr/bin/env bash
# Unpacks the zip for Windows, and runs the tests of the command and the server on it under Wine.
# Usage: packaging/windows/test.sh ZIP [OPTION FOR PYTEST...]
# Afterwards build-windows/wine/val3dity runs the unpacked program.
set -euo pipefail
zip=$(realpath "$1")
cd "$(dirname "$0")/../.."
folder=$PWD/build-windows/wine

thirdparty/install_packages.sh test wine
rm -rf "$folder/unpacked"
mkdir -p "$folder"
unzip -q "$zip" -d "$folder/unpacked"
mv "$folder"/unpacked/val3dity-* "$folder/unpacked/val3dity for Windöws"
cat >"$folder/val3dity" <<'END'
#!/bin/sh
export WINEPREFIX="${0%/*}/prefix" WINEDEBUG=-all WINEDLLOVERRIDES='winemenubuilder.exe,mscoree,mshtml=' LC_ALL=C.UTF-8
exec wine "${0%/*}/unpacked/val3dity for Windöws/val3dity.exe" "$@"
END
chmod +x "$folder/val3dity"

# Wine's own processes stay up meanwhile. Else each run would wait for them to start, and they would hold its pipes.
export WINEPREFIX=$folder/prefix
mkdir -p "$WINEPREFIX"
wineserver --kill || true
wineserver --wait
wineserver --persistent
trap 'wineserver --kill' EXIT
"$folder/val3dity" --version </dev/null >"$folder/start.log" 2>&1
VAL3DITY_BUILD=$folder "${PYTHON:-/usr/bin/python3}" -m pytest -q "${@:2}"

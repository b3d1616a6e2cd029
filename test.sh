#!/usr/bin/env bash
# Installs what is missing, builds, and runs all tests.
#   --lint      also run the formatters, linters and the type checker
#   --sanitize  also run the quick tests under AddressSanitizer and UBSan, and those of threads under ThreadSanitizer
set -euo pipefail
cd "$(dirname "$0")"

for option in "$@"; do
  [[ $option == --lint || $option == --sanitize ]] || { echo "Usage: ./test.sh [--lint] [--sanitize]" >&2; exit 1; }
done
# The system's Python is the one that sees the system's packages.
python=${PYTHON:-/usr/bin/python3}
strict=$([[ " $* " == *" --lint "* ]] && echo ON || echo OFF)

# Takes the folder, an option for CMake, and the targets.
build() {
  cmake -B "$1" "$2" -DVAL3DITY_TESTS=ON -DVAL3DITY_STRICT="$strict"
  cmake --build "$1" -j "$(tools/build_jobs.sh)" --target "${@:3}"
}

thirdparty/install_packages.sh build test
build build -DVAL3DITY_UNITY=OFF all
if [[ " $* " == *" --sanitize "* ]]; then
  build build-sanitize -DVAL3DITY_SANITIZE=ON all
  build build-threads -DVAL3DITY_SANITIZE_THREADS=ON val3dity_cli consumer
fi
if [[ " $* " == *" --lint "* ]]; then
  # The tests leave a core idle, so the linters run beside them, in a process group that ends with this script.
  thirdparty/install_packages.sh lint
  set -m
  nice tools/lint.sh </dev/null >build/lint.log 2>&1 &
  lint=$!
  set +m
  trap 'kill -- "-$lint" 2>/dev/null || true; cat build/lint.log' EXIT
fi
build/unit_tests --gtest_brief=1
"$python" -m pytest -q --runfull
if [[ " $* " == *" --sanitize "* ]]; then
  build-sanitize/unit_tests --gtest_brief=1
  VAL3DITY_BUILD=build-sanitize "$python" -m pytest -q
  # Its runtime needs the usual layout of addresses, which newer kernels shuffle too far.
  VAL3DITY_BUILD=build-threads setarch "$(uname -m)" --addr-no-randomize "$python" -m pytest -q test/test_threads.py
fi
if [[ -n ${lint:-} ]]; then
  wait "$lint"
fi

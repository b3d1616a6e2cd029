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
lint=$([[ " $* " == *" --lint "* ]] && echo ON || echo OFF)
sanitize=$([[ " $* " == *" --sanitize "* ]] && echo ON || echo OFF)

# Takes the folder, its targets as one word, and options for CMake. Unlike make, Ninja does not leave a core idle at
# the end of each target; a folder that exists keeps its generator.
build() {
  local targets
  read -ra targets <<<"$2"
  CMAKE_GENERATOR=Ninja cmake -B "$1" -DVAL3DITY_TESTS=ON -DVAL3DITY_UNITY=ON -DVAL3DITY_STRICT="$lint" "${@:3}"
  cmake --build "$1" -j "$(tools/build_jobs.sh)" --target "${targets[@]}"
}

# The tests leave a core idle, so other work runs beside them: at low priority, and in a process group that ends with
# this script.
start_beside() {
  set -m
  (renice -n 19 -p "$BASHPID" >/dev/null; "$@") </dev/null >build/beside.log 2>&1 &
  beside=$!
  set +m
  trap 'kill -- "-$beside" 2>/dev/null || true; cat build/beside.log' EXIT
}

finish_beside() {
  wait "$beside"
  trap - EXIT
  cat build/beside.log
}

run_linters() {
  if [[ $lint == ON ]]; then tools/lint.sh; fi
}

build_for_threads_and_lint() {
  build build-threads "val3dity_cli consumer" -DVAL3DITY_SANITIZE_THREADS=ON -DVAL3DITY_PLAIN_BUILD="$PWD/build"
  run_linters
}

thirdparty/install_packages.sh build gis python test
thirdparty/install_test_tools.sh "$python"
if [[ $lint == ON ]]; then thirdparty/install_packages.sh lint mingw; fi
build build all -DVAL3DITY_PYTHON=ON -DPython_EXECUTABLE="$python"

if [[ $sanitize == ON ]]; then
  start_beside build build-sanitize all -DVAL3DITY_SANITIZE=ON -DVAL3DITY_PLAIN_BUILD="$PWD/build"
else
  start_beside run_linters
fi
build/unit_tests --gtest_brief=1
"$python" -m pytest -q --runfull
finish_beside

if [[ $sanitize == ON ]]; then
  start_beside build_for_threads_and_lint
  # Recording a deep stack at every allocation takes much of the time. Run a test that fails without this to see it.
  export ASAN_OPTIONS=${ASAN_OPTIONS:-malloc_context_size=2:quarantine_size_mb=32}
  export LSAN_OPTIONS="suppressions='$PWD/test/leak_suppressions.txt':print_suppressions=0"
  build-sanitize/unit_tests --gtest_brief=1
  VAL3DITY_BUILD=build-sanitize "$python" -m pytest -q
  finish_beside
  # Its runtime needs the usual layout of addresses, which newer kernels shuffle too far.
  VAL3DITY_BUILD=build-threads setarch "$(uname -m)" --addr-no-randomize "$python" -m pytest -q test/test_threads.py
fi

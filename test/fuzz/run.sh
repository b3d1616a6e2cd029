#!/usr/bin/env bash
# Fuzzes readers with libFuzzer under AddressSanitizer and UBSan, starting from the files in data/.
# Usage: test/fuzz/run.sh [SECONDS [TARGET...]]
# What it finds is in build-fuzz/findings. Once fixed, a finding goes to test/fuzz/findings, which the tests replay.
set -euo pipefail
cd "$(dirname "$0")/../.."

declare -A seeds=(
  [gml]='/(citygml|formats|broken|extras|polygons|composites)/.*\.[gx]ml' [igml]='/indoor/.*\.gml'
  [cityjson]='.*\.city\.jsonl?' [json]='.*(fg\.|tu3d\.|points\.|geo)json' [zip]='.*\.(zip|gz)' [glb]='.*\.(glb|gltf)'
  [obj]='.*\.obj' [off]='.*\.off' [poly]='.*\.poly' [stl]='.*\.stl' [ply]='.*\.ply' [csv]='.*\.(csv|wkt)'
)
seconds=${1:-600}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=("${!seeds[@]}")

thirdparty/install_packages.sh build fuzz
CC=clang CXX=clang++ cmake -B build-fuzz -DVAL3DITY_FUZZ=ON
cmake --build build-fuzz -j "$(tools/build_jobs.sh)"
mkdir -p build-fuzz/findings
for target in "${targets[@]}"; do
  corpus=build-fuzz/corpus/$target
  mkdir -p "$corpus"
  find data -regextype posix-extended -regex "data${seeds[$target]}" -exec cp {} "$corpus" \;
  "build-fuzz/fuzz_$target" "$corpus" -dict=test/fuzz/words.dict -max_len=8000 -timeout=20 \
    -max_total_time="$seconds" -artifact_prefix="build-fuzz/findings/$target-"
done

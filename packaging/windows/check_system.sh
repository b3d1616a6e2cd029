#!/usr/bin/env bash
# Compiles src/system/ for Windows with warnings as errors, and runs clang-tidy on it. It takes the generated headers
# from a finished build in build/, and needs none of the libraries that build.sh compiles.
set -euo pipefail
cd "$(dirname "$0")/../.."
compiler=x86_64-w64-mingw32-g++-posix
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Only these of this machine's headers are fit for Windows.
mkdir "$work/include"
ln -s /usr/include/{simdjson.h,fmt,nettle,oneapi,tbb,uriparser,zlib.h,zconf.h} "$work/include"
printf '#include "%s"\n' "$PWD"/src/system/*.cpp >"$work/common.cpp"
printf '#include "%s"\n' "$PWD"/src/system/windows/*.cpp >"$work/windows.cpp"
flags=(-std=gnu++20 -Wall -Wextra -Wshadow -Werror -Isrc -isystem build/generated -isystem "$work/include"
  -D_WIN32_WINNT=0x0A00 -DFMT_HEADER_ONLY '-DVAL3DITY_GDAL_MODULE=""' '-DVAL3DITY_LIBRARIES_FROM_PROGRAMS=""')
for unit in common windows; do $compiler "${flags[@]}" -c "$work/$unit.cpp" -o "$work/$unit.o"; done

library=$(dirname "$($compiler -print-libgcc-file-name)")/include/c++
clang-tidy --quiet --config-file=.clang-tidy --checks=-bugprone-suspicious-include "$work/windows.cpp" -- \
  --target=x86_64-w64-mingw32 "${flags[@]}" -isystem "$library" -isystem "$library/x86_64-w64-mingw32" 2>&1 |
  { grep -v ' warnings\? generated\.$' || true; }

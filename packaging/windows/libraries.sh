#!/usr/bin/env bash
# Builds the libraries for Windows, as archives, from the source packages of this Debian or Ubuntu. What is built
# already is kept. Usage: libraries.sh FOLDER    They are installed in FOLDER/prefix, with licences and versions.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$1"
work=$(cd "$1" && pwd)
prefix=$work/prefix
host=x86_64-w64-mingw32
jobs=$(nproc)
mkdir -p "$prefix"/{include,lib/cmake,licences,versions} "$work"/{sources,apt/lists/partial}

# With lists of its own, so that the system's need no lines for source packages.
own_apt() {
  apt-get -qq -o Dir::Etc::SourceList="$work/apt/sources.list" -o Dir::Etc::SourceParts=- -o APT::Sandbox::User="$(id -un)" \
    -o Dir::State::Lists="$work/apt/lists" -o Dir::Cache="$work/apt" "$@"
}

list_sources() {
  [ ! -s "$work/apt/sources.list" ] || return 0
  for origin in Debian Ubuntu; do
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' "Origin: $origin" 'Identifier: Packages'
  done | sort -u >"$work/apt/sources.list"
  own_apt update
}

with_cmake() {
  cmake -B built -G Ninja --toolchain "$here/toolchain.cmake" --install-prefix "$prefix" -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_{C,CXX}_FLAGS_RELEASE="-O2 -DNDEBUG -ffp-contract=off" -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF "$@"
  cmake --build built -j "$jobs" --target install
}

with_configure() {
  ./configure --host=$host --prefix="$prefix" --libdir="$prefix/lib" --disable-shared --enable-static \
    CC=$host-gcc-posix CC_FOR_BUILD=gcc CPPFLAGS="-I$prefix/include" LDFLAGS="-L$prefix/lib" "$@"
}

build_gmp() {
  # Debian's source has no manual, and its build files were made before that was taken out.
  autoreconf --install
  with_configure --enable-fat
  make -j "$jobs" install
}
build_mpfr4() { autoreconf --install && with_configure && make -j "$jobs" -C src install; }
build_nettle() {
  with_configure --disable-public-key --disable-documentation --disable-openssl
  make -j "$jobs" install-static install-headers
}
build_geos() { with_cmake -DBUILD_GEOSOP=OFF -DBUILD_DOCUMENTATION=OFF -DBUILD_BENCHMARKS=OFF; }
build_onetbb() { with_cmake -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_ENABLE_IPO=OFF; }
build_pugixml() { with_cmake; }
build_simdjson() { with_cmake -DSIMDJSON_DEVELOPER_MODE=OFF; }
build_uriparser() { with_cmake -DURIPARSER_BUILD_{DOCS,TESTS,TOOLS}=OFF; }
build_cpp-httplib() { cp httplib.h "$prefix/include"; }

for package in gmp mpfr4 nettle geos onetbb pugixml simdjson uriparser cpp-httplib; do
  [ ! -f "$prefix/versions/$package" ] || continue
  echo "Building $package for Windows; its log is $work/sources/$package.log" >&2
  list_sources
  rm -rf "${work:?}/sources/$package"
  mkdir "$work/sources/$package"
  (
    cd "$work/sources/$package"
    own_apt source --only-source "$package"
    cd "$package"-*/
    "build_$package"
    cp debian/copyright "$prefix/licences/$package.txt"
    dpkg-parsechangelog -S Version >"$prefix/versions/$package"
  ) >"$work/sources/$package.log" 2>&1
  rm -rf "${work:?}/sources/$package"
done

# Takes an installed package that is fit for Windows as it is, and those of its paths below /usr that the build needs.
notices=()
take() {
  local path
  notices+=("/usr/share/doc/$1/copyright")
  for path in "${@:2}"; do
    mkdir -p "$(dirname "$prefix/$path")"
    ln -sfn "/usr/$path" "$prefix/$path"
  done
}
take libcgal-dev include/CGAL
take "$(dpkg-query -S /usr/include/boost/version.hpp | cut -d: -f1)" include/boost
take libeigen3-dev include/eigen3 share/eigen3
take nlohmann-json3-dev include/nlohmann share/cmake/nlohmann_json
take libspdlog-dev include/spdlog
take libfmt-dev include/fmt
take libtinygltf-dev include/tiny_gltf.h
take libtclap-dev include/tclap
take libjs-three share/javascript/three
take libz-mingw-w64-dev
take libgpg-error-mingw-w64-dev
take mingw-w64-x86-64-dev
take gcc-mingw-w64-base
python3 -B "$here/../licences.py" "$prefix/licences" "${notices[@]}" >"$prefix/taken.txt"

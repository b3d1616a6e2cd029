# For rattler-build. packaging/conda/build.sh builds it.

package:
  name: val3dity
  version: 4.0.0

source:
  path: ../..

build:
  script:
    - cmake -B built -G Ninja $CMAKE_ARGS -DCMAKE_INSTALL_PREFIX="$PREFIX" -DCMAKE_INSTALL_LIBDIR=lib
      -DVAL3DITY_PYTHON=ON -DPython_EXECUTABLE="$PYTHON" -DVAL3DITY_PYTHON_DIR="$SP_DIR"
    - cmake --build built -j "$(tools/build_jobs.sh)"
    - cmake --install built --strip

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - ${{ stdlib('c') }}
    - cmake
    - ninja
  host:
    - cgal-cpp
    - cpp-httplib
    - eigen
    - fmt
    - geos
    - gmp
    - libboost-headers
    - libgdal-core
    - libiconv
    - libpq
    - mpfr
    - nettle
    - nlohmann_json
    - proj
    - pugixml
    - pybind11
    - python
    - simdjson
    - spdlog >=1.14
    # For PROJ, the solver may else take one so old that it has a library of its own, in place of the one that Python needs.
    - sqlite >=3.45
    - tbb-devel
    - tclap
    - three.js
    - uriparser
    - zlib
  run:
    - nlohmann_json
    - python
    - sqlite >=3.45
  ignore_run_exports:
    # Only their headers or data are used.
    from_package: [cgal-cpp, cpp-httplib, proj, spdlog]

tests:
  - files:
      source: [data/examples/village.gml, data/tables/street.csv]
    script:
      - val3dity data/examples/village.gml --no_shortcuts --unittests | grep -x '@INVALID 203 302 307 601 '
      - val3dity data/tables/street.csv --repair street.gpkg
      - val3dity street.gpkg --fail_on_invalid
      - python -c "import val3dity, val3ditypy; assert val3dity.validate('street.gpkg', no_shortcuts=True).valid"

about:
  summary: Validates and repairs the solids and surfaces of 3D city models under ISO 19107
  license: GPL-3.0-or-later
  license_file: LICENSE

# The licences of the libraries whose code is in our programs: linked statically, compiled in from headers, or embedded.
# packaging/licences.py takes each from the package that has one of these files, so the text is that of the release used.

set(built_with
  ${BOOST_INCLUDE_DIR}/boost/version.hpp
  ${CGAL_INCLUDE_DIR}/CGAL/version.h
  ${Eigen3_CONFIG}
  ${FMT_INCLUDE_DIR}/fmt/format.h
  ${GEOS_INCLUDE_DIR}/geos_c.h
  ${GMP_LIBRARY}
  ${HTTPLIB_INCLUDE_DIR}/httplib.h
  ${MPFR_LIBRARY}
  ${NETTLE_INCLUDE_DIR}/nettle/sha2.h
  ${nlohmann_json_CONFIG}
  ${PUGIXML_INCLUDE_DIR}/pugixml.hpp
  ${simdjson_CONFIG}
  ${SPDLOG_INCLUDE_DIR}/spdlog/logger.h
  ${TBB_CONFIG}
  ${TCLAP_INCLUDE_DIR}/tclap/CmdLine.h
  ${THREE_DIR}/build/three.min.js
  ${URIPARSER_INCLUDE_DIR}/uriparser/Uri.h
  ${ZLIB_INCLUDE_DIR}/zlib.h)
if(TINYGLTF_INCLUDE_DIR)
  list(APPEND built_with ${TINYGLTF_INCLUDE_DIR}/tiny_gltf.h)
endif()
if(GDAL_FOUND)
  list(APPEND built_with ${GDAL_INCLUDE_DIR}/ogrsf_frmts.h ${SQLite3_INCLUDE_DIRS}/sqlite3.h)
endif()
if(PostgreSQL_FOUND)
  list(APPEND built_with ${PostgreSQL_INCLUDE_DIR}/libpq-fe.h)
endif()
if(GDAL_FOUND AND VAL3DITY_CARRY_PROJ)
  list(APPEND built_with ${PROJ_DATABASE})
endif()
if(VAL3DITY_PYTHON)
  list(APPEND built_with ${pybind11_CONFIG})
endif()
list(JOIN built_with "\n" built_with_lines)
file(WRITE ${PROJECT_BINARY_DIR}/built_with.txt "${built_with_lines}\n")

# They are gathered when installing, so that a build does not wait for them. Libraries from elsewhere are no reason to
# refuse someone an installation of their own, and get a warning.
function(install_licences destination)
  set(gathered ${PROJECT_BINARY_DIR}/licences)
  install(CODE "
    set(files [[${built_with}]])
    file(REMOVE_RECURSE [[${gathered}]])
    file(MAKE_DIRECTORY [[${gathered}]])
    execute_process(
      COMMAND [[${Python3_EXECUTABLE}]] -B [[${PROJECT_SOURCE_DIR}/packaging/licences.py]] [[${gathered}]] \${files}
      OUTPUT_FILE [[${gathered}/SOURCES.txt]] RESULT_VARIABLE failed)
    if(failed)
      message(WARNING [[Add the missing licences to ${destination} before you pass this installation on.]])
    endif()")
  install(DIRECTORY ${gathered}/ DESTINATION ${destination})
  # It has the acknowledgement that EPSG asks for.
  install(FILES ${PROJECT_SOURCE_DIR}/thirdparty/README.md DESTINATION ${destination})
endfunction()

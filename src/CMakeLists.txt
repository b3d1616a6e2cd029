set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set(crs_facts ${PROJECT_SOURCE_DIR}/thirdparty/crs_facts.tsv)
add_custom_command(
  OUTPUT ${generated}/crs_table.inc
  COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/tools/make_crs_table.py ${crs_facts} ${generated}/crs_table.inc
  DEPENDS ${PROJECT_SOURCE_DIR}/tools/make_crs_table.py ${PROJECT_SOURCE_DIR}/tools/crs_facts.py ${crs_facts}
  VERBATIM)
embed_page(report_page ${PROJECT_SOURCE_DIR}/report_template/report.html ${THREE_DIR})

# Only these files see CGAL, which is slow to compile and wants flags of its own. Instrumenting Nef polyhedra would take
# many minutes, and find only what is CGAL's own. The overlay is ours, so AddressSanitizer and UBSan do get that.
set(cgal_predicates geometry/kernel/cgal_polyhedron.cpp geometry/kernel/cgal_triangulation.cpp)
set(cgal_constructions geometry/kernel/cgal_overlay.cpp geometry/kernel/nef.cpp)
if(VAL3DITY_SANITIZE)
  list(POP_FRONT cgal_constructions overlay)
  list(APPEND cgal_predicates ${overlay})
endif()
function(add_kernel target)
  add_library(${target} OBJECT ${ARGN})
  target_include_directories(${target} PRIVATE . ${generated})
  target_link_libraries(${target} PRIVATE val3dity_cgal val3dity_fmt)
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-frounding-math -Wno-maybe-uninitialized>)
endfunction()
if(VAL3DITY_PLAIN_BUILD)
  file(READ ${VAL3DITY_PLAIN_BUILD}/constructions.txt construction_objects)
  if(VAL3DITY_SANITIZE)
    list(FILTER construction_objects EXCLUDE REGEX "/cgal_overlay[^/]*$")
  endif()
else()
  add_kernel(val3dity_constructions ${cgal_constructions})
  if(sanitizers)
    target_compile_options(val3dity_constructions PRIVATE -fno-sanitize=all -O1 -g0)
  endif()
  set(construction_objects $<TARGET_OBJECTS:val3dity_constructions>)
  file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/constructions.txt CONTENT ${construction_objects})
endif()
add_kernel(val3dity_kernel ${cgal_predicates})
compile_by_folder(val3dity_kernel geometry/kernel/cgal_overlay.cpp)
if(VAL3DITY_SANITIZE_THREADS)
  set_source_files_properties(system/threads.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=thread)
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  model/*.cpp geometry/*.cpp prepare/*.cpp check/*.cpp between/*.cpp read/*.cpp repair/*.cpp report/*.cpp
  accept/*.cpp rewrite/*.cpp write/*.cpp formats/*.cpp config/*.cpp options/*.cpp run/*.cpp)
# Each operating system fills the headers of system/ from folders of its own.
if(WIN32)
  set(system_folders system/windows/*.cpp)
elseif(APPLE)
  set(system_folders system/posix/*.cpp system/macos/*.cpp)
else()
  set(system_folders system/posix/*.cpp system/linux/*.cpp)
endif()
file(GLOB system_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} system/*.cpp ${system_folders})
list(APPEND core_sources ${system_sources})
list(REMOVE_ITEM core_sources ${cgal_predicates} ${cgal_constructions})
add_library(val3dity_core STATIC
  ${core_sources} $<TARGET_OBJECTS:val3dity_kernel> ${construction_objects}
  ${generated}/crs_table.inc ${generated}/report_page.h)
# Clang unrolls the many loops over three axes by itself. The rest of -O3 gains nothing.
if(NOT sanitizers)
  target_compile_options(val3dity_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fpeel-loops>)
endif()
target_include_directories(val3dity_core PUBLIC .)
target_include_directories(val3dity_core SYSTEM PUBLIC ${generated} PRIVATE ${NETTLE_INCLUDE_DIR})
set_source_files_properties(report/results.cpp PROPERTIES COMPILE_DEFINITIONS VAL3DITY_VERSION="${PROJECT_VERSION}")
set_source_files_properties(read/mesh/gltf.cpp PROPERTIES COMPILE_DEFINITIONS
  VAL3DITY_HAS_TINYGLTF=$<BOOL:${TINYGLTF_INCLUDE_DIR}>)
# The module shares classes with the rest, so it must be of the same release.
set(gdal_module val3dity-gdal-${PROJECT_VERSION})
file(RELATIVE_PATH libraries_from_programs ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(system/gdal.cpp PROPERTIES COMPILE_DEFINITIONS
  "VAL3DITY_GDAL_MODULE=\"${gdal_module}${CMAKE_SHARED_MODULE_SUFFIX}\";VAL3DITY_LIBRARIES_FROM_PROGRAMS=\"${libraries_from_programs}\"")
target_link_libraries(val3dity_core
  PUBLIC val3dity_fmt simdjson::simdjson Threads::Threads ${CMAKE_DL_LIBS}
  PRIVATE val3dity_cgal Eigen3::Eigen nlohmann_json::nlohmann_json val3dity_geos TBB::tbb val3dity_pugixml val3dity_zlib
    val3dity_spdlog val3dity_uriparser ${NETTLE_LIBRARY})
if(WIN32)
  target_link_libraries(val3dity_core PRIVATE gpg-error bcrypt ole32 shell32 ws2_32)
  # system/windows/ stands before these functions of the C library.
  target_link_options(val3dity_core INTERFACE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=abort)
elseif(APPLE)
  target_link_libraries(val3dity_core PRIVATE iconv)
else()
  # Where another iconv's header comes first, as with conda, its library must come too.
  find_library(ICONV_LIBRARY iconv)
  if(ICONV_LIBRARY)
    target_link_libraries(val3dity_core PRIVATE ${ICONV_LIBRARY})
  endif()
endif()
# test/reference_only replaces the shortcuts when it is linked, so no other file may share a unit with them.
compile_by_folder(val3dity_core
  read/gml/xml_plain.cpp geometry/polygon/flat_face.cpp geometry/polygon/ring_sweep.cpp geometry/polygon/small_ring.cpp
  geometry/shell/faces_apart.cpp geometry/shell/self_intersection.cpp geometry/shell/sheet.cpp
  geometry/solid/clearance.cpp geometry/solid/contact.cpp geometry/solid/cube_search.cpp geometry/solid/enclosing.cpp)

if(VAL3DITY_FUZZ)
  return()
endif()

# When configuring, so that a program that includes the header need not wait for any target.
set(options_sources ${PROJECT_SOURCE_DIR}/tools/make_options_header.py ${CMAKE_CURRENT_SOURCE_DIR}/model/parameters.def)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${options_sources})
execute_process(COMMAND ${Python3_EXECUTABLE} ${options_sources} ${generated}/include/val3dity/options.h
  COMMAND_ERROR_IS_FATAL ANY)

add_library(val3dity SHARED api/assessment.cpp api/conversions.cpp api/repair.cpp api/validator.cpp)
compile_by_folder(val3dity)
if(SKBUILD)
  set_target_properties(val3dity PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
add_library(val3dity::val3dity ALIAS val3dity)
# A minor release may add members to Options, which a program that was compiled earlier would not fill.
set_target_properties(val3dity PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_include_directories(val3dity PUBLIC $<BUILD_INTERFACE:${generated}/include>)
target_compile_features(val3dity INTERFACE cxx_std_17)
# Both folders, since programs include val3dity.h as well as val3dity/val3dity.h.
foreach(folder "" /val3dity)
  target_include_directories(val3dity PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api/include${folder}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}${folder}>)
endforeach()
hide_nettle(val3dity)
target_link_libraries(val3dity INTERFACE nlohmann_json::nlohmann_json PRIVATE val3dity_core)

if(GDAL_FOUND)
  file(GLOB gdal_sources CONFIGURE_DEPENDS gdal/*.cpp)
  add_library(val3dity_gdal_module MODULE ${gdal_sources})
  set_target_properties(val3dity_gdal_module PROPERTIES PREFIX "" OUTPUT_NAME ${gdal_module})
  target_include_directories(val3dity_gdal_module PRIVATE .)
  target_link_libraries(val3dity_gdal_module PRIVATE val3dity_fmt val3dity_gdal SQLite::SQLite3)
  if(PostgreSQL_FOUND)
    target_link_libraries(val3dity_gdal_module PRIVATE PostgreSQL::PostgreSQL)
    target_compile_definitions(val3dity_gdal_module PRIVATE VAL3DITY_HAS_LIBPQ)
  endif()
  # conda-forge has the driver for PostGIS as a plugin.
  include(CheckLibraryExists)
  check_library_exists(${GDAL_LIBRARY} RegisterOGRPG "" GDAL_HAS_POSTGIS)
  target_compile_definitions(val3dity_gdal_module PRIVATE $<$<BOOL:${GDAL_HAS_POSTGIS}>:VAL3DITY_GDAL_HAS_POSTGIS>)
  compile_by_folder(val3dity_gdal_module)
  add_dependencies(val3dity val3dity_gdal_module)
endif()

if(VAL3DITY_LIBRARY)
  return()
endif()

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_library(val3dity_command OBJECT ${cli_sources})
target_link_libraries(val3dity_command PUBLIC val3dity_core PRIVATE val3dity_tclap)
compile_by_folder(val3dity_command)
add_executable(val3dity_cli)
set_target_properties(val3dity_cli PROPERTIES OUTPUT_NAME val3dity)
target_link_libraries(val3dity_cli PRIVATE val3dity_command)
if(GDAL_FOUND)
  add_dependencies(val3dity_cli val3dity_gdal_module)
endif()

embed_page(upload_page ${CMAKE_CURRENT_SOURCE_DIR}/serve/page/upload.html ${PROJECT_SOURCE_DIR}/report_template)
file(GLOB server_sources CONFIGURE_DEPENDS serve/*.cpp)
add_executable(val3dity_server ${server_sources} ${generated}/upload_page.h)
set_target_properties(val3dity_server PROPERTIES OUTPUT_NAME val3dity-server)
target_link_libraries(val3dity_server PRIVATE val3dity_core nlohmann_json::nlohmann_json val3dity_httplib
  val3dity_uriparser)
compile_by_folder(val3dity_server)

if(WIN32)
  enable_language(RC)
  configure_file(${PROJECT_SOURCE_DIR}/packaging/windows/program.rc.in ${generated}/program.rc @ONLY)
  target_sources(val3dity_cli PRIVATE ${generated}/program.rc)
  target_sources(val3dity_server PRIVATE ${generated}/program.rc)
endif()

configure_file(dask/val3dity_dask.py ${PROJECT_BINARY_DIR}/val3dity-dask COPYONLY)

if(VAL3DITY_PYTHON)
  add_subdirectory(python)
endif()

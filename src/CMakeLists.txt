set(generated ${PROJECT_BINARY_DIR}/generated)
file(MAKE_DIRECTORY ${generated})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_custom_command(
  OUTPUT ${generated}/crs_table.inc
  COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/tools/make_crs_table.py ${PROJ_DATABASE} ${generated}/crs_table.inc
  DEPENDS ${PROJECT_SOURCE_DIR}/tools/make_crs_table.py ${PROJ_DATABASE}
  VERBATIM)
embed_page(report_page ${PROJECT_SOURCE_DIR}/report_template/report.html ${THREE_DIR})

# The slow files are a target of their own, so that they start first and stay out of link-time optimisation.
set(cgal_sources geometry/nef.cpp geometry/cgal_polyhedron.cpp geometry/cgal_triangulation.cpp)
add_library(val3dity_kernel OBJECT ${cgal_sources})
target_include_directories(val3dity_kernel PRIVATE .)
target_link_libraries(val3dity_kernel PRIVATE val3dity_cgal)
target_compile_options(val3dity_kernel PRIVATE $<$<CXX_COMPILER_ID:GNU>:-frounding-math -Wno-maybe-uninitialized>)

file(GLOB core_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  model/*.cpp system/*.cpp geometry/*.cpp check/*.cpp read/*.cpp report/*.cpp rewrite/*.cpp run/*.cpp)
list(REMOVE_ITEM core_sources ${cgal_sources})
add_library(val3dity_core STATIC
  ${core_sources} $<TARGET_OBJECTS:val3dity_kernel> ${generated}/crs_table.inc ${generated}/report_page.h)
target_include_directories(val3dity_core PUBLIC .)
target_include_directories(val3dity_core SYSTEM PUBLIC ${generated})
set_source_files_properties(report/results.cpp PROPERTIES COMPILE_DEFINITIONS VAL3DITY_VERSION="${PROJECT_VERSION}")
target_link_libraries(val3dity_core
  PUBLIC simdjson::simdjson pugixml::pugixml Threads::Threads
  PRIVATE val3dity_cgal Eigen3::Eigen nlohmann_json::nlohmann_json PkgConfig::GEOS PkgConfig::MINIZIP TBB::tbb ZLIB::ZLIB)

if(VAL3DITY_LIBRARY)
  return()
endif()

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(val3dity_cli ${cli_sources})
set_target_properties(val3dity_cli PROPERTIES OUTPUT_NAME val3dity)
target_include_directories(val3dity_cli SYSTEM PRIVATE ${TCLAP_INCLUDE_DIR})
target_link_libraries(val3dity_cli PRIVATE val3dity_core spdlog::spdlog)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(VAL3DITY_FUZZ)
  foreach(format gml igml cityjson json obj off poly stl ply glb csv zip)
    add_executable(fuzz_${format} fuzz/fuzz_reader.cpp)
    target_compile_definitions(fuzz_${format} PRIVATE FUZZ_FORMAT="${format}")
    target_link_libraries(fuzz_${format} PRIVATE val3dity_core)
    target_link_options(fuzz_${format} PRIVATE -fsanitize=fuzzer)
  endforeach()
  return()
endif()

add_executable(fuzz_replay fuzz/fuzz_reader.cpp fuzz/replay.cpp)
target_compile_definitions(fuzz_replay PRIVATE FUZZ_FORMAT="unknown")
target_link_libraries(fuzz_replay PRIVATE val3dity_core)

add_executable(reference_only reference_only/shortcuts.cpp)
target_link_libraries(reference_only PRIVATE val3dity_command)

if(NOT sanitizers)
  # The sanitizers replace the same calls.
  add_library(failing MODULE failing/calls.cpp)
  set_target_properties(failing PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_compile_options(failing PRIVATE -U_FORTIFY_SOURCE)
  target_link_libraries(failing PRIVATE ${CMAKE_DL_LIBS})

  add_executable(read_only read_only.cpp)
  target_link_libraries(read_only PRIVATE val3dity_core)
endif()

add_executable(consumer consumer/main.cpp consumer/contract.cpp consumer/repair.cpp)
target_link_libraries(consumer PRIVATE val3dity Threads::Threads)

find_package(GTest REQUIRED)
file(GLOB unit_sources CONFIGURE_DEPENDS unit/*.cpp)
add_executable(unit_tests ${unit_sources})
target_link_libraries(unit_tests PRIVATE val3dity_core GTest::gtest_main)
target_compile_definitions(unit_tests PRIVATE VAL3DITY_DATA="${PROJECT_SOURCE_DIR}/data")
compile_by_folder(unit_tests)
add_test(NAME unit_tests COMMAND unit_tests)

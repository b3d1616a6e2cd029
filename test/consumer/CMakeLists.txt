# A project outside val3dity that uses its library, as the tests build it.
cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(VAL3DITY_SOURCE)
  set(VAL3DITY_LIBRARY ON CACHE BOOL "")
  add_subdirectory(${VAL3DITY_SOURCE} val3dity)
else()
  find_package(val3dity REQUIRED)
endif()
find_package(Threads REQUIRED)

add_executable(consumer main.cpp contract.cpp repair.cpp)
target_link_libraries(consumer val3dity Threads::Threads)

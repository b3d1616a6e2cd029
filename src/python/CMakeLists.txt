# The Python package. A plain build assembles it in python/ of the build folder, and pip has it installed.

file(GLOB python_sources CONFIGURE_DEPENDS *.cpp)
pybind11_add_module(val3dity_python MODULE NO_EXTRAS ${python_sources})
set(package ${PROJECT_BINARY_DIR}/python/val3dity)
set_target_properties(val3dity_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
target_link_libraries(val3dity_python PRIVATE val3dity_command)
# The interpreter may have a Nettle of its own.
target_link_options(val3dity_python PRIVATE LINKER:--exclude-libs,libnettle.a)
compile_by_folder(val3dity_python)

set(beside val3dity_cli val3dity_server)
if(GDAL_FOUND)
  list(APPEND beside val3dity_gdal)
endif()
add_dependencies(val3dity_python ${beside})

if(SKBUILD)
  install(TARGETS val3dity_python ${beside} DESTINATION val3dity)
  install(DIRECTORY val3dity DESTINATION . PATTERN __pycache__ EXCLUDE)
  install(FILES val3ditypy.py val3dity_command.py ../dask/val3dity_dask.py DESTINATION .)
  if(VAL3DITY_CARRY_PROJ AND GDAL_FOUND)
    install(FILES ${PROJ_DATABASE} DESTINATION val3dity)
  endif()
  return()
endif()

file(MAKE_DIRECTORY ${package})
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} val3dity/*.py* val3ditypy.py)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${module} ${package}/../${module} SYMBOLIC)
endforeach()
foreach(target IN LISTS beside)
  add_custom_command(TARGET val3dity_python POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E create_symlink $<TARGET_FILE:${target}> ${package}/$<TARGET_FILE_NAME:${target}>)
endforeach()

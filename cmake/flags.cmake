# Flags for this project's own targets.

set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# No fused multiply-add, so that x86-64 and ARM round alike and give the same reports.
add_compile_options(-Wall -Wextra -Wshadow -ffp-contract=off -fno-math-errno -ffunction-sections -fdata-sections)
if(APPLE)
  add_link_options(LINKER:-dead_strip,-dead_strip_dylibs)
else()
  add_link_options(LINKER:--gc-sections,--as-needed)
endif()
if(MINGW)
  # A folder as one unit has more sections than a plain object file can count.
  add_compile_options(-Wa,-mbig-obj)
  add_compile_definitions(_WIN32_WINNT=0x0A00)
  # Programs that need no other file, with stacks as deep as on Linux. Without a time, a build can be repeated.
  add_link_options(-static LINKER:--stack,8388608 LINKER:--no-insert-timestamp)
endif()
if(VAL3DITY_STRICT)
  add_compile_options(-Werror)
endif()

if(VAL3DITY_SANITIZE OR VAL3DITY_FUZZ)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize=vptr -fno-sanitize-recover=all)
elseif(VAL3DITY_SANITIZE_THREADS)
  set(sanitizers -fsanitize=thread)
  add_compile_definitions(VAL3DITY_SANITIZE_THREADS)
endif()
if(VAL3DITY_SANITIZE AND NOT VAL3DITY_FUZZ)
  # These test every use of a pointer, which doubles the time to compile, and AddressSanitizer finds most of the same.
  list(APPEND sanitizers -fno-sanitize=null,alignment,object-size,pointer-overflow)
endif()
if(sanitizers)
  set(CMAKE_CXX_FLAGS_RELEASE "-Og -g1 -fno-omit-frame-pointer -DNDEBUG -D_GLIBCXX_ASSERTIONS -DVAL3DITY_CHECKED")
  add_compile_options(${sanitizers})
  add_link_options(${sanitizers})
  # GCC gives these of the standard library's own code once it is instrumented.
  add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized;-Wno-array-bounds>")
  # Calls are quicker to compile than tests in line.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=asan-instrumentation-with-call-threshold=0>)
endif()
if(VAL3DITY_FUZZ)
  add_compile_options(-O1 -fsanitize=fuzzer-no-link)
endif()

# The host of a library may have a Nettle of its own. On macOS and Windows, symbols cannot clash so.
function(hide_nettle target)
  target_link_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,libnettle.a>)
endfunction()

# Most of the time of a compiler or of clang-tidy goes to the same headers and templates in every file, so a folder
# as one unit is quicker. Folders of one name share a unit. The sources that are named after the target make a
# second unit in their folder.
function(compile_by_folder target)
  if(NOT VAL3DITY_UNITY)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    get_filename_component(folder ${folder} NAME)
    if(source IN_LIST ARGN)
      string(APPEND folder _apart)
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

# Writes a self-contained page as the header NAME.h, which defines v3d::embedded::NAME().
function(embed_page name page)
  get_filename_component(folder ${page} DIRECTORY)
  file(GLOB parts CONFIGURE_DEPENDS ${folder}/*)
  set(shared_parts ${PROJECT_SOURCE_DIR}/report_template/theme.css ${PROJECT_SOURCE_DIR}/report_template/dom.js)
  set(header  ${PROJECT_BINARY_DIR}/generated/${name}.h)
  add_custom_command(
    OUTPUT ${header}
    COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/tools/embed_page.py ${page} ${name} ${header} ${ARGN}
    DEPENDS ${PROJECT_SOURCE_DIR}/tools/embed_page.py ${parts} ${shared_parts}
    VERBATIM)
endfunction()

# What scripts/package needs beside the program and the module.

add_executable(wenobench_starter EXCLUDE_FROM_ALL tools/starter.cpp)
target_link_libraries(wenobench_starter PRIVATE wenobench_settings -Wl,--as-needed)
set_target_properties(wenobench_starter PROPERTIES SKIP_BUILD_RPATH ON)
if(NOT WENOBENCH_PACKAGES)
  return()
endif()

# A missing tool fails here, so that the script gets it as it gets any other dependency.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter)
find_program(patchelf patchelf NO_CACHE)
execute_process(COMMAND ${Python_EXECUTABLE} -c "import wheel" RESULT_VARIABLE lacks_wheel ERROR_QUIET)
if(NOT patchelf OR lacks_wheel)
  message(FATAL_ERROR " Could NOT find patchelf, or the module wheel for ${Python_EXECUTABLE}.")
endif()

# One fact to a line, for tools/package.py.
file(GENERATE OUTPUT packages.txt CONTENT "\
python=${Python_EXECUTABLE}
version=${PROJECT_VERSION}
program=$<TARGET_FILE:wenobench_alone>
starter=$<TARGET_FILE:wenobench_starter>
module=$<TARGET_FILE:wenobench_python>
ninja=${CMAKE_MAKE_PROGRAM}
objdump=${CMAKE_OBJDUMP}
patchelf=${patchelf}
strip=${CMAKE_STRIP}
")

find_package(Catch2 REQUIRED)

# Tests spend their time inside the libraries, so their own code is built for a short compile.
add_compile_options(-O0)

add_library(wenobench_test_support STATIC main.cpp)
target_link_libraries(wenobench_test_support PUBLIC wenobench_settings fmt::fmt Catch2::Catch2)
target_compile_definitions(wenobench_test_support PUBLIC
  WENOBENCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}" WENOBENCH_BINARY_DIR="${PROJECT_BINARY_DIR}")

# wenobench_test(FOLDER LIBRARY...) makes one test program, test_FOLDER, of each *_test.cpp below FOLDER.
function(wenobench_test folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  if(NOT sources)
    return()
  endif()
  string(REPLACE "/" "_" name ${folder})
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE wenobench_test_support ${ARGN})
  add_test(NAME ${folder} COMMAND test_${name})
  set_tests_properties(${folder} PROPERTIES ENVIRONMENT XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
endfunction()

wenobench_test(support wenobench_support)
wenobench_test(schemes wenobench_builtin_schemes)
foreach(layer reference cases reports)
  wenobench_test(${layer} wenobench_${layer})
endforeach()

# Each layer of the harness has a program, and so has each study. All may measure errors as the studies do.
file(GLOB harness_folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} harness/* harness/studies/*)
list(REMOVE_ITEM harness_folders harness/studies)
if(NOT WENOBENCH_MPIEXEC)
  list(REMOVE_ITEM harness_folders harness/parallel)
endif()
foreach(folder IN LISTS harness_folders)
  wenobench_test(${folder} wenobench_studies wenobench_builtin_schemes)
endforeach()
target_link_libraries(test_harness_solver PRIVATE wenobench_plain_stage)
find_package(ZLIB REQUIRED)
target_link_libraries(test_harness_studies_score PRIVATE ZLIB::ZLIB)
# These hold kernels, on which `verify` runs the solver.
set_source_files_properties(harness/studies/verification/mistakes_test.cpp PROPERTIES COMPILE_OPTIONS -O1)
set_source_files_properties(harness/studies/verification/blend_mutation_test.cpp PROPERTIES COMPILE_OPTIONS -O3)
add_executable(second_order_solver ${PROJECT_SOURCE_DIR}/examples/second_order_solver/solver.cpp)
target_link_libraries(second_order_solver PRIVATE wenobench_settings)
add_dependencies(test_harness_cli second_order_solver wenobench wenobench_alone)
if(WENOBENCH_MPIEXEC)
  add_dependencies(test_harness_parallel wenobench)
  target_compile_definitions(test_harness_parallel PRIVATE WENOBENCH_MPIEXEC="${WENOBENCH_MPIEXEC}")
endif()

foreach(name layers single_header)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
           -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/${name} -DCOMPILER=${CMAKE_CXX_COMPILER}
           -DGENERATOR=${CMAKE_GENERATOR} -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/${name}_test.cmake)
endforeach()

if(WENOBENCH_PYTHON)
  add_subdirectory(python)
endif()
add_subdirectory(install)
add_subdirectory(fuzz)

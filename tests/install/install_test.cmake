# Installs BUILD below SCRATCH, and uses that copy as another project would.

function(run)
  execute_process(COMMAND ${ARGN} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
  set(output "${output}" PARENT_SCOPE)
endfunction()

set(prefix "${SCRATCH}/a prefix")
set(examples "${prefix}/share/doc/wenobench/examples")
file(REMOVE_RECURSE ${SCRATCH})
run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${prefix})
run(${prefix}/bin/wenobench verify --scheme ${examples}/schemes/my_hweno.cpp)

# No installed header may include one that is not installed.
file(GLOB_RECURSE headers ${prefix}/include/*.hpp)
run(${COMPILER} -std=c++20 -I ${prefix}/include/wenobench -MM -x c++ ${headers})

function(build_project source binary)
  run(${CMAKE_COMMAND} -S ${source} -B ${binary} -G ${GENERATOR} -DCMAKE_PREFIX_PATH=${prefix}
      -DCMAKE_CXX_COMPILER=${COMPILER})
  run(${CMAKE_COMMAND} --build ${binary})
endfunction()

# Every header path of each release still works.
build_project(${CMAKE_CURRENT_LIST_DIR}/released ${SCRATCH}/released)
run(${SCRATCH}/released/program)
run(${SCRATCH}/released/second_program)
file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/released/scheme_headers.txt scheme_headers)
list(TRANSFORM scheme_headers PREPEND ${prefix}/include/wenobench/)
run(${COMPILER} -std=c++20 -I ${prefix}/include/wenobench -MM -x c++ ${scheme_headers})

build_project(${examples}/convergence ${SCRATCH}/build)
run(${SCRATCH}/build/convergence ${examples}/schemes/my_hweno.cpp)
if(NOT output MATCHES "my_hweno.cpp converges with order (4\\.9|5\\.0)")
  message(FATAL_ERROR "The example found no fifth order:\n${output}")
endif()

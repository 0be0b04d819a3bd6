# wenobench_fingerprint(TARGET) defines program_fingerprint() in TARGET: a hash of all that decides a run's
# result, and of nothing else. So stored runs outlive a change to a report, but none to the numerics.
#
# The build runs this same file as a script whenever one of those sources changes.

if(CMAKE_SCRIPT_MODE_FILE)
  include(${INPUTS})
  set(everything "${toolchain}")
  foreach(source IN LISTS sources)
    file(SHA256 ${root}/${source} hash)
    string(APPEND everything "\n${source} ${hash}")
  endforeach()
  string(SHA256 fingerprint "${everything}")
  file(CONFIGURE OUTPUT ${OUTPUT} CONTENT [[
// Written by cmake/fingerprint.cmake.
#include <string_view>

namespace wenobench {
std::string_view program_fingerprint() { return "@fingerprint@"; }
}  // namespace wenobench
]] @ONLY)
  return()
endif()

function(wenobench_fingerprint target)
  set(root ${PROJECT_SOURCE_DIR})
  set(patterns "")
  foreach(folder schemes cases harness/mesh harness/proofs harness/solver harness/parallel)
    list(APPEND patterns ${root}/${folder}/*.cpp ${root}/${folder}/*.hpp)
  endforeach()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${root} ${patterns})
  # A run's key holds the case as it was read, so its reader and the search for its flaws decide nothing more.
  list(FILTER sources EXCLUDE REGEX "^cases/(reading|flaws)/|^harness/solver/plain/")
  list(APPEND sources cmake/targets.cmake cmake/instruction_sets.cmake)

  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  string(JOIN " " toolchain ${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} ${CMAKE_SYSTEM_PROCESSOR}
         ${type} ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}} sanitize=${WENOBENCH_SANITIZE})

  set(inputs ${CMAKE_CURRENT_BINARY_DIR}/fingerprint_inputs.cmake)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/program_fingerprint.cpp)
  file(CONFIGURE OUTPUT ${inputs} @ONLY CONTENT
       "set(root [=[@root@]=])\nset(sources [=[@sources@]=])\nset(toolchain [=[@toolchain@]=])\n")
  list(TRANSFORM sources PREPEND ${root}/)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DINPUTS=${inputs} -DOUTPUT=${output} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${sources} ${inputs} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Taking the fingerprint of the numerics" VERBATIM)
  target_sources(${target} PRIVATE ${output})
endfunction()

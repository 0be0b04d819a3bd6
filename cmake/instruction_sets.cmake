# Vector code is compiled once per instruction set, and the program picks the widest that the CPU has.
# The narrowest comes first: where two copies of an inline function meet, the linker keeps the first.

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(known_instruction_sets baseline avx2 avx512)
else()
  set(known_instruction_sets baseline)
endif()
set(WENOBENCH_INSTRUCTION_SETS "${known_instruction_sets}" CACHE STRING
    "Instruction sets to compile the vector code for, narrowest first")

set(WENOBENCH_VECTOR_FLAGS -fno-math-errno -ffp-contract=fast)
set(WENOBENCH_VECTOR_LEVEL $<$<NOT:$<CONFIG:Debug,Sanitize>>:-O3>)
set(WENOBENCH_FLAGS_baseline "")
set(WENOBENCH_FLAGS_avx2 -mavx2 -mfma)
set(WENOBENCH_FLAGS_avx512 -mavx512f -mavx512dq -mavx512vl -mfma -mprefer-vector-width=512)

# wenobench_vector_objects(NAME OUTPUT PATTERN...) compiles the matching sources for each instruction
# set, and sets OUTPUT to the list of object files.
function(wenobench_vector_objects name output)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${ARGN})
  set(objects "")
  foreach(isa IN LISTS WENOBENCH_INSTRUCTION_SETS)
    if(NOT isa IN_LIST known_instruction_sets)
      message(FATAL_ERROR "WENOBENCH_INSTRUCTION_SETS: '${isa}' is not one of ${known_instruction_sets}")
    endif()
    set(target wenobench_${name}_${isa})
    add_library(${target} OBJECT ${sources})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${WENOBENCH_UNITY} UNITY_BUILD_BATCH_SIZE 0)
    target_link_libraries(${target} PRIVATE wenobench_settings)
    target_compile_definitions(${target} PRIVATE WENOBENCH_ISA=${isa} WENOBENCH_BUILT_IN)
    target_compile_options(${target} PRIVATE ${WENOBENCH_VECTOR_FLAGS} ${WENOBENCH_FLAGS_${isa}}
                           ${WENOBENCH_VECTOR_LEVEL})
    if(WENOBENCH_SANITIZE)
      # Guarding the scope of each temporary vector would make the solver eight times slower still.
      target_compile_options(${target} PRIVATE -fno-sanitize-address-use-after-scope)
    endif()
    list(APPEND objects $<TARGET_OBJECTS:${target}>)
  endforeach()
  set(${output} ${objects} PARENT_SCOPE)
endfunction()

wenobench_layer(USES support WITHOUT ^builtin/)
foreach(isa IN LISTS WENOBENCH_INSTRUCTION_SETS)
  string(JOIN " " flags ${WENOBENCH_VECTOR_FLAGS} ${WENOBENCH_FLAGS_${isa}})
  string(APPEND flags "$<$<BOOL:${WENOBENCH_VECTOR_LEVEL}>: ${WENOBENCH_VECTOR_LEVEL}>")
  target_compile_definitions(wenobench_schemes PRIVATE WENOBENCH_FLAGS_${isa}="${flags}")
endforeach()
list(TRANSFORM WENOBENCH_INSTRUCTION_SETS PREPEND WENOBENCH_HAS_ OUTPUT_VARIABLE built_sets)
target_compile_definitions(wenobench_schemes PUBLIC ${built_sets})

# Nothing refers to a built-in scheme by name, so a static library would drop them all: programs link
# the object files themselves.
wenobench_vector_objects(builtin objects builtin/*.cpp)
add_library(wenobench_builtin_schemes INTERFACE)
target_sources(wenobench_builtin_schemes INTERFACE ${objects})
target_link_libraries(wenobench_builtin_schemes INTERFACE wenobench_schemes)

find_package(CLI11 REQUIRED)

add_executable(wenobench)
wenobench_layer(USES commands TARGET wenobench)
target_link_libraries(wenobench PRIVATE wenobench_builtin_schemes CLI11::CLI11)
target_compile_definitions(wenobench PRIVATE WENOBENCH_VERSION="${PROJECT_VERSION}")
set_target_properties(wenobench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The same program for scripts/package, and for the tests of a build without MPI.
add_executable(wenobench_alone EXCLUDE_FROM_ALL $<TARGET_OBJECTS:wenobench>)
add_dependencies(wenobench_alone wenobench)
target_link_libraries(wenobench_alone PRIVATE wenobench_commands wenobench_builtin_schemes CLI11::CLI11)
set_target_properties(wenobench_alone PROPERTIES WITHOUT_MPI ON)

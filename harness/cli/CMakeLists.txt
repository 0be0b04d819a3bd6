find_package(CLI11 REQUIRED)

add_executable(wenobench)
wenobench_layer(USES commands TARGET wenobench)
target_link_libraries(wenobench PRIVATE wenobench_builtin_schemes CLI11::CLI11)
target_compile_definitions(wenobench PRIVATE WENOBENCH_VERSION="${PROJECT_VERSION}")
set_target_properties(wenobench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

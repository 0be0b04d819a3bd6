find_package(Eigen3 REQUIRED NO_MODULE)
find_package(benchmark REQUIRED)

wenobench_layer(USES inputs views SEPARATE_FOLDERS)
target_link_libraries(wenobench_studies PRIVATE Eigen3::Eigen benchmark::benchmark)
wenobench_embed(wenobench_studies gate_files gate/builtin_gate.toml)
wenobench_embed(wenobench_studies example_paper_files ${PROJECT_SOURCE_DIR}/examples/paper/main.tex
  ${PROJECT_SOURCE_DIR}/examples/paper/paper.toml ${PROJECT_SOURCE_DIR}/examples/paper/weno_x.cpp)

# From version 1.8 on, Google Benchmark wants a unit on its times.
target_compile_definitions(wenobench_studies PRIVATE WENOBENCH_BUILD_TYPE="$<CONFIG>"
  WENOBENCH_BENCHMARK_SECONDS_SUFFIX="$<$<VERSION_GREATER_EQUAL:${benchmark_VERSION},1.8>:s>")
wenobench_single_header(wenobench_studies CSV libfccp/csv.h "class CSVReader"
  https://raw.githubusercontent.com/ben-strasser/fast-cpp-csv-parser/8cf591aa7397f4372778cc927e184d28ee591093/csv.h
  ae5811090045f9c426814d8e983f2c7fa52df6b9fd9b47145086e4916a9d1f7f)

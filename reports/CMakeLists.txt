find_package(Boost REQUIRED CONFIG COMPONENTS iostreams)
find_package(nlohmann_json REQUIRED)

wenobench_layer(USES support)
target_link_libraries(wenobench_reports PRIVATE Boost::iostreams nlohmann_json::nlohmann_json)
wenobench_single_header(wenobench_reports GNUPLOT gnuplot-iostream.h "namespace gnuplotio"
  https://raw.githubusercontent.com/dstahlke/gnuplot-iostream/c8919a0d8602cfe3f280c231dea8511fa1cbe60b/gnuplot-iostream.h
  ac2235dd9943cba051bcb1b5192d25721d0e87c30f026dab2bfb0009ef31ecc7)

# The gnuplot of a conda environment is remembered, so that the program draws without activating it.
find_program(gnuplot gnuplot NO_CACHE)
cmake_path(GET gnuplot PARENT_PATH gnuplot_folder)
if(NOT gnuplot OR NOT EXISTS ${gnuplot_folder}/../conda-meta)
  set(gnuplot "")
endif()
target_compile_definitions(wenobench_reports PRIVATE WENOBENCH_ENVIRONMENT_GNUPLOT="${gnuplot}")

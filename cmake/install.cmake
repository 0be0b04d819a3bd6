# The library for other projects, the install rules and the Debian package.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# One shared library of everything spares its users our dependencies. The program does not need it.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/shared_library.cpp CONTENT "// All code comes from the archives.\n")
add_library(wenobench_shared SHARED ${PROJECT_BINARY_DIR}/shared_library.cpp)
add_library(wenobench::wenobench ALIAS wenobench_shared)
get_property(layers GLOBAL PROPERTY WENOBENCH_LAYERS)
if(APPLE)
  target_link_libraries(wenobench_shared PRIVATE -Wl,-all_load ${layers})
else()
  target_link_libraries(wenobench_shared PRIVATE -Wl,--whole-archive ${layers} -Wl,--no-whole-archive)
endif()
target_link_libraries(wenobench_shared PRIVATE wenobench_builtin_schemes)
target_include_directories(wenobench_shared INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}> $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/forwarding>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/wenobench>)
target_compile_features(wenobench_shared INTERFACE cxx_std_20)
set_target_properties(wenobench_shared PROPERTIES OUTPUT_NAME wenobench EXPORT_NAME wenobench
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

add_executable(wenobench::program ALIAS wenobench)
set_target_properties(wenobench PROPERTIES EXPORT_NAME program)
set_target_properties(wenobench wenobench_shared PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS wenobench wenobench_shared EXPORT wenobench)

# Later releases must keep these working. They include only each other and the standard library.
file(GLOB public_headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     schemes/scheme.hpp schemes/riemann.hpp schemes/interface/*.hpp schemes/formulas/*.hpp)
list(APPEND public_headers
  schemes/configured_scheme.hpp schemes/registry.hpp cases/case.hpp cases/catalog.hpp cases/grid_size.hpp
  harness/measure/convergence.hpp harness/measure/metric.hpp
  harness/loading/load_scheme.hpp harness/runs/interruption.hpp harness/runs/run.hpp harness/runs/runner.hpp
  harness/solver/settings.hpp harness/solver/simulation.hpp harness/solver/solution.hpp
  harness/solver/observation.hpp harness/solver/time/run_record.hpp
  harness/studies/convergence/convergence.hpp reports/json.hpp reports/table.hpp)

# A public header that has moved is installed at its new path. forward(RELEASED CURRENT...) leaves a header at
# the released one, which includes all that it used to offer.
macro(forward released)
  string(JOIN "\"\n#include \"" current ${ARGN})
  file(CONFIGURE OUTPUT forwarding/${released} CONTENT "#include \"${current}\"\n")
  list(APPEND public_headers ${ARGN})
endmacro()
forward(cases/exact_solution.hpp cases/exact/exact_solution.hpp)
forward(cases/formula.hpp cases/formula/formula.hpp)
forward(cases/input/input_error.hpp support/input_error.hpp)
forward(harness/solver/step_choice.hpp harness/solver/time/step_choice.hpp)
forward(harness/studies/convergence.hpp harness/studies/convergence/convergence.hpp)
foreach(folder presentation studies/convergence)
  forward(harness/${folder}/convergence_table.hpp harness/views/convergence_table.hpp
          harness/studies/convergence/convergence.hpp)
endforeach()
foreach(folder studies studies/solution)
  forward(harness/${folder}/errors.hpp harness/measure/errors.hpp harness/runs/run.hpp)
endforeach()
list(REMOVE_DUPLICATES public_headers)
install(DIRECTORY ${PROJECT_BINARY_DIR}/forwarding/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/wenobench)
foreach(header IN LISTS public_headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/wenobench/${folder})
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/wenobench)
install(EXPORT wenobench NAMESPACE wenobench:: FILE wenobenchConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(wenobenchConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/wenobenchConfigVersion.cmake DESTINATION ${package_folder})

set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/wenobench)
install(DIRECTORY docs examples DESTINATION ${doc_folder})
install(FILES README.md CONTRIBUTING.md CITATION.cff DESTINATION ${doc_folder} OPTIONAL)
install(FILES LICENSE DESTINATION ${doc_folder} RENAME copyright)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The wenobench developers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "Proves, runs and times WENO, A-WENO and Hermite WENO schemes,\neach written in one short file.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++ (>= 4:11), gnuplot-nox | gnuplot")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, openmpi-bin")
  include(CPack)
endif()

# The package wenobench is put together in build/python, which is then the folder for PYTHONPATH.

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.9 REQUIRED CONFIG)

set(package ${CMAKE_CURRENT_BINARY_DIR}/wenobench)
file(MAKE_DIRECTORY ${package})
file(GLOB package_files CONFIGURE_DEPENDS wenobench/*.py wenobench/*.pyi wenobench/py.typed)
foreach(file IN LISTS package_files)
  configure_file(${file} ${package}/ COPYONLY)
endforeach()

Python_add_library(wenobench_python MODULE WITH_SOABI module.cpp)
wenobench_layer(USES commands TARGET wenobench_python)
target_link_libraries(wenobench_python PRIVATE wenobench_builtin_schemes pybind11::headers)
set_target_properties(wenobench_python PROPERTIES
  CXX_VISIBILITY_PRESET hidden OUTPUT_NAME _core WITHOUT_MPI ON
  LIBRARY_OUTPUT_DIRECTORY ${package} INSTALL_RPATH_USE_LINK_PATH ON)

# A wheel holds the module and the program; pyproject.toml adds the Python files.
if(SKBUILD)
  install(TARGETS wenobench_python LIBRARY DESTINATION wenobench COMPONENT wheel)
  install(TARGETS wenobench RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT wheel)
endif()

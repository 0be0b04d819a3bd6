wenobench_layer(USES schemes)
target_link_libraries(wenobench_compiling PRIVATE ${CMAKE_DL_LIBS})
wenobench_embed(wenobench_compiling scheme_headers
  ${PROJECT_SOURCE_DIR}/schemes/scheme.hpp ${PROJECT_SOURCE_DIR}/schemes/riemann.hpp
  ${PROJECT_SOURCE_DIR}/schemes/interface/*.hpp ${PROJECT_SOURCE_DIR}/schemes/formulas/*.hpp)
wenobench_embed(wenobench_compiling example_schemes ${PROJECT_SOURCE_DIR}/examples/schemes/*.cpp)

# Scheme files go to the compiler that built the program, with the words that choose its standard library.
string(REGEX MATCH "-stdlib=[^ ]+" standard_library "${CMAKE_CXX_FLAGS}")
string(JOIN " " words ${CMAKE_CXX_COMPILER_ARG1} ${standard_library})
if(IS_DIRECTORY "${CMAKE_OSX_SYSROOT}")
  string(APPEND words " -isysroot ${CMAKE_OSX_SYSROOT}")
endif()
target_compile_definitions(wenobench_compiling PRIVATE
  WENOBENCH_BUILD_COMPILER="${CMAKE_CXX_COMPILER}" WENOBENCH_BUILD_COMPILER_WORDS="${words}")

# The product as users meet it: the README, the tutorial, the installed copy and the examples.

set(environment XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)

set(page_test ${CMAKE_CURRENT_SOURCE_DIR}/page_test.sh $<TARGET_FILE:wenobench>)
add_test(NAME readme COMMAND ${page_test} ${PROJECT_SOURCE_DIR}/README.md report/index.html flow.png gate.xml)
add_test(NAME tutorial COMMAND ${page_test} ${PROJECT_SOURCE_DIR}/docs/tutorial.md
         comparison/index.html paper/mine/figures/sod.pdf)
set_tests_properties(readme tutorial PROPERTIES ENVIRONMENT ${environment})
# The README reproduces a whole paper, which the sanitizers would draw out to half an hour.
set_tests_properties(readme PROPERTIES DISABLED ${WENOBENCH_SANITIZE})

add_test(NAME dependencies COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/dependencies_test.sh ${PROJECT_SOURCE_DIR})

# A program without the sanitizers cannot use a library with them.
if(NOT WENOBENCH_SANITIZE)
  add_test(NAME install COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR}
           -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/scratch -DCOMPILER=${CMAKE_CXX_COMPILER}
           -DGENERATOR=${CMAKE_GENERATOR} -P ${CMAKE_CURRENT_SOURCE_DIR}/install_test.cmake)
  set_tests_properties(install PROPERTIES ENVIRONMENT ${environment})
endif()

# These tests compile the examples. This target gives clang-tidy and editors their flags.
file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*/*.cpp released/*.cpp)
add_library(wenobench_examples OBJECT EXCLUDE_FROM_ALL ${examples})
target_link_libraries(wenobench_examples PRIVATE wenobench_settings)
target_include_directories(wenobench_examples PRIVATE ${PROJECT_BINARY_DIR}/forwarding)
target_compile_definitions(wenobench_examples PRIVATE WENOBENCH_LOADED)

wenobench_layer(USES schemes reference WITHOUT "[.]vector[.]cpp$")
wenobench_embed(wenobench_cases catalog_files catalog/*.toml)
wenobench_embed(wenobench_cases starter_case_files starter_case.toml)

wenobench_vector_objects(formulas formula_objects *.vector.cpp)
target_sources(wenobench_cases PRIVATE ${formula_objects})
foreach(isa IN LISTS WENOBENCH_INSTRUCTION_SETS)
  # A product and a sum must have the same bits in one step as in two.
  target_compile_options(wenobench_formulas_${isa} PRIVATE -ffp-contract=off)
endforeach()

# Only x86 takes its functions of vectors from SLEEF, which in Debian has no file for find_package.
if(avx2 IN_LIST known_instruction_sets)
  find_path(SLEEF_INCLUDE_DIR sleef.h)
  find_library(SLEEF_LIBRARY sleef)
  if(NOT SLEEF_INCLUDE_DIR OR NOT SLEEF_LIBRARY)
    message(FATAL_ERROR "Could NOT find SLEEF; on Debian it is libsleef-dev")
  endif()
  foreach(isa IN LISTS WENOBENCH_INSTRUCTION_SETS)
    target_include_directories(wenobench_formulas_${isa} SYSTEM PRIVATE ${SLEEF_INCLUDE_DIR})
  endforeach()
  target_link_libraries(wenobench_cases PRIVATE ${SLEEF_LIBRARY})
endif()

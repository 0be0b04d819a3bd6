find_package(Eigen3 REQUIRED NO_MODULE)

wenobench_layer(USES mesh proofs compiling WITHOUT "^plain/|^state/transport/|[.]vector[.]cpp$")
target_link_libraries(wenobench_solver PRIVATE Eigen3::Eigen)
wenobench_fingerprint(wenobench_solver)

wenobench_vector_objects(sweeps sweep_objects *.vector.cpp)
target_sources(wenobench_solver PRIVATE ${sweep_objects})

# Only the tests link the plain stage.
add_library(wenobench_plain_stage STATIC EXCLUDE_FROM_ALL plain/plain_stage.cpp)
target_link_libraries(wenobench_plain_stage PRIVATE wenobench_solver Eigen3::Eigen)

if(WENOBENCH_OPENMP)
  find_package(OpenMP COMPONENTS CXX)
endif()
if(WENOBENCH_OPENMP AND OpenMP_CXX_FOUND)
  target_link_libraries(wenobench_solver PUBLIC OpenMP::OpenMP_CXX)
endif()

# Whether a program has MPI is settled when it is linked, so one build serves both kinds. A target leaves MPI out
# by its property WITHOUT_MPI.
add_library(wenobench_without_mpi STATIC state/transport/without_mpi.cpp)
target_link_libraries(wenobench_without_mpi PRIVATE wenobench_support)
set(transport wenobench_without_mpi)
if(WENOBENCH_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()
if(WENOBENCH_MPI AND MPI_CXX_FOUND)
  add_library(wenobench_with_mpi STATIC state/transport/with_mpi.cpp)
  target_link_libraries(wenobench_with_mpi PRIVATE wenobench_support MPI::MPI_CXX)
  set(transport $<IF:$<BOOL:$<TARGET_PROPERTY:WITHOUT_MPI>>,wenobench_without_mpi,wenobench_with_mpi>)
  set(WENOBENCH_MPIEXEC ${MPIEXEC_EXECUTABLE} PARENT_SCOPE)
endif()
target_link_libraries(wenobench_solver INTERFACE ${transport})

cmake_minimum_required(VERSION 3.22)
project(released LANGUAGES CXX)

find_package(wenobench 0.1 REQUIRED)

foreach(name program second_program)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE wenobench::wenobench)
endforeach()

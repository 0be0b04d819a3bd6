# wenobench_layer([USES LAYER...] [WITHOUT REGEX] [TARGET NAME] [SEPARATE_FOLDERS]) builds the current folder,
# NAME, into the library wenobench_NAME, or into a TARGET that is there already. WITHOUT leaves some of its
# sources to another target.
#
# Before it compiles a layer, the build runs this file as a script. That fails if a file includes a header from
# outside the layer and those that it uses, directly or not, or if the layer's folders include each other. With
# SEPARATE_FOLDERS, a folder NAME offers only NAME.hpp and NAME_views.hpp to the others.
#
# A layer, or each of its separate folders, is compiled as one unit. So the names that its files keep in their
# unnamed namespaces must differ.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(wenobench_layer)
    cmake_parse_arguments(PARSE_ARGV 0 layer SEPARATE_FOLDERS "WITHOUT;TARGET" USES)
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME name)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
    list(TRANSFORM layer_USES PREPEND wenobench_)
    set(visible ${folder})
    foreach(used IN LISTS layer_USES)
      get_target_property(folders ${used} VISIBLE_FOLDERS)  # fails unless it came earlier, so there is no circle
      list(APPEND visible ${folders})
    endforeach()
    list(REMOVE_DUPLICATES visible)

    file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp *.hpp)
    add_custom_command(OUTPUT includes_checked
      COMMAND ${CMAKE_COMMAND} -Droot=${PROJECT_SOURCE_DIR} -Dlayer=${folder} "-Dvisible=${visible}"
              -Dseparate=${layer_SEPARATE_FOLDERS} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      COMMAND ${CMAKE_COMMAND} -E touch includes_checked
      DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE} COMMENT "Checking the includes of ${folder}" VERBATIM)
    if(layer_WITHOUT)
      list(FILTER files EXCLUDE REGEX "${layer_WITHOUT}")
    endif()
    if(NOT layer_TARGET)
      set(layer_TARGET wenobench_${name})
      add_library(${layer_TARGET} STATIC)
      get_property(lower_layers GLOBAL PROPERTY WENOBENCH_LAYERS)
      set_property(GLOBAL PROPERTY WENOBENCH_LAYERS ${layer_TARGET} ${lower_layers})
    endif()
    target_sources(${layer_TARGET} PRIVATE ${files} ${CMAKE_CURRENT_BINARY_DIR}/includes_checked)
    target_link_libraries(${layer_TARGET} PUBLIC wenobench_settings ${layer_USES})
    set_target_properties(${layer_TARGET} PROPERTIES
      VISIBLE_FOLDERS "${visible}" UNITY_BUILD "${WENOBENCH_UNITY}" UNITY_BUILD_MODE GROUP)
    foreach(file IN LISTS files)
      set(unit ${name})
      if(layer_SEPARATE_FOLDERS)
        string(REGEX REPLACE "/.*" "" unit ${file})
      endif()
      set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${unit})
    endforeach()
  endfunction()
  return()
endif()

cmake_minimum_required(VERSION 3.22)
list(JOIN visible "|" visible_pattern)
file(GLOB_RECURSE files RELATIVE ${root} ${root}/${layer}/*.cpp ${root}/${layer}/*.hpp)
foreach(file IN LISTS files)
  cmake_path(GET file PARENT_PATH folder)
  list(APPEND folders ${folder})
  file(STRINGS ${root}/${file} lines REGEX "^[ \t]*#[ \t]*include")
  string(REGEX MATCHALL "[\"<][^\">;]+[\">]" headers "${lines}")
  list(TRANSFORM headers REPLACE "[\"<>]" "")
  foreach(header IN LISTS headers)
    if(EXISTS ${root}/${folder}/${header})
      set(header ${folder}/${header})
    endif()
    cmake_path(NORMAL_PATH header)
    cmake_path(GET header PARENT_PATH other)
    if(other STREQUAL "" OR other STREQUAL folder OR NOT EXISTS ${root}/${header})
      continue()
    elseif(NOT header MATCHES "^(${visible_pattern})/")
      message(FATAL_ERROR " ${file} includes ${header}, but its layer may use only ${visible_pattern}.")
    elseif(separate AND header MATCHES "^${layer}/([^/]+)/")
      set(owner ${CMAKE_MATCH_1})
      if(NOT file MATCHES "^${layer}/${owner}/" AND NOT header MATCHES "/${owner}/${owner}(_views)?[.]hpp$")
        message(FATAL_ERROR " ${file} includes ${header}, but ${owner} offers only ${owner}.hpp and ${owner}_views.hpp.")
      endif()
    endif()
    list(APPEND used_by_${folder} ${other})
    set(example_${folder}_${other} "\n ${file} includes ${header}")
  endforeach()
endforeach()

# Follows every chain of includes from `folder`. `chain` holds the folders on the way to it.
function(follow folder chain examples)
  if(folder IN_LIST chain)
    message(FATAL_ERROR " These includes lead back to the folder ${folder}:${examples}")
  endif()
  list(REMOVE_DUPLICATES used_by_${folder})
  foreach(other IN LISTS used_by_${folder})
    follow(${other} "${chain};${folder}" "${examples}${example_${folder}_${other}}")
  endforeach()
endfunction()
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  follow(${folder} "" "")
endforeach()

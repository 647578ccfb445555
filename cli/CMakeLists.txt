function(covsat_add_program target)
  add_executable(${target} ${ARGN})
  covsat_configure(${target})
  target_link_libraries(${target} PRIVATE covsat_core_commands)
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

function(covsat_link_statically target)
  target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/model/system/no_iconv.cpp)
  # Before 2.34, glibc leaves out the parts of its threads that only weak symbols name.
  target_link_options(${target} PRIVATE -static -s LINKER:--whole-archive,-lpthread,--no-whole-archive)
endfunction()

# The commands that need only the portable core, and what all commands share.
file(GLOB core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(covsat_core_commands OBJECT ${core_sources} system/$<IF:$<BOOL:${WIN32}>,windows,posix>.cpp)
covsat_configure(covsat_core_commands "${CMAKE_CURRENT_SOURCE_DIR}/core/command.hpp")
target_include_directories(covsat_core_commands PUBLIC core ${PROJECT_SOURCE_DIR}/api ${PROJECT_SOURCE_DIR}/api/include
                                                       ${PROJECT_SOURCE_DIR}/orchestrator)
target_link_libraries(covsat_core_commands PUBLIC covsat_solvers covsat_uses_cli11)

if(NOT COVSAT_RUNS_PROGRAMS)
  covsat_add_program(covsat portable/main.cpp)
  target_link_libraries(covsat PRIVATE covsat_core)
  if(WIN32)
    enable_language(RC)
    set_source_files_properties(system/windows.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_sources(covsat PRIVATE system/windows.rc)
    # As much stack as Linux gives, which deeply nested rules need.
    target_link_options(covsat PRIVATE -static -s LINKER:--stack,8388608,--no-insert-timestamp)
  endif()
  return()
endif()

# The entry for the CT-Competition. The preset "entry" makes it static.
covsat_add_program(covsat-entry EXCLUDE_FROM_ALL entry/main.cpp)
target_link_libraries(covsat-entry PRIVATE covsat_core)

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
add_library(covsat_commands OBJECT ${sources})
covsat_configure(covsat_commands "${CMAKE_CURRENT_SOURCE_DIR}/core/command.hpp")
target_include_directories(covsat_commands PRIVATE .)
target_link_libraries(covsat_commands PRIVATE covsat_core_commands covsat_api)

covsat_add_program(covsat)
target_link_libraries(covsat PRIVATE covsat_commands covsat_api)

if(COVSAT_STATIC)
  covsat_add_program(covsat-static EXCLUDE_FROM_ALL)
  target_link_libraries(covsat-static PRIVATE covsat_commands covsat_api)
  covsat_link_statically(covsat-static)
  covsat_link_statically(covsat-entry)
endif()

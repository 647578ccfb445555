# One job, from a model to a verified suite, and the work around a suite. They are part of the portable core too.
file(GLOB job_sources CONFIGURE_DEPENDS job/*.cpp tester/*.cpp)
add_library(covsat_job OBJECT ${job_sources})
covsat_configure(covsat_job <nlohmann/json.hpp>)
target_include_directories(covsat_job PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(covsat_job PRIVATE covsat_solvers)

# Only one small file learns the commit, so a new commit rebuilds little.
set(COVSAT_COMMIT "$Format:%h$") # git archive fills this in
find_package(Git QUIET)
if(GIT_FOUND AND EXISTS ${PROJECT_SOURCE_DIR}/.git)
  execute_process(COMMAND ${GIT_EXECUTABLE} rev-parse --short HEAD WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                  OUTPUT_VARIABLE COVSAT_COMMIT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(EXISTS ${PROJECT_SOURCE_DIR}/.git/logs/HEAD)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/.git/logs/HEAD)
  endif()
endif()
if(NOT COVSAT_COMMIT MATCHES "^[0-9a-f]+$")
  set(COVSAT_COMMIT unknown)
endif()
file(CONFIGURE OUTPUT build_info.hpp CONTENT
     "#pragma once\n#define COVSAT_VERSION \"${PROJECT_VERSION}\"\n#define COVSAT_COMMIT \"${COVSAT_COMMIT}\"\n")

if(NOT COVSAT_RUNS_PROGRAMS)
  return()
endif()

covsat_add_layer(covsat_orchestrator WITHOUT "(job|tester)" HEADERS <nlohmann/json.hpp>)
target_sources(covsat_orchestrator PRIVATE $<TARGET_OBJECTS:covsat_job>)
target_link_libraries(covsat_orchestrator PUBLIC covsat_external PRIVATE covsat_uses_libarchive)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(instances ${PROJECT_SOURCE_DIR}/instances)
covsat_embed(covsat_orchestrator covsat::orchestrator shipped_manifest ${instances}/manifest.yaml ${instances}/paper-results.yaml)
covsat_embed(covsat_orchestrator covsat::orchestrator page_assets ${here}/report/page.css ${here}/report/page.js)
covsat_embed(covsat_orchestrator covsat::orchestrator description_template ${here}/package/description.tex)

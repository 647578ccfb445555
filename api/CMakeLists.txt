# The program and the Python module link the objects; users link the shared library, which hides all else.
add_library(covsat_api OBJECT jobs.cpp model.cpp)
covsat_configure(covsat_api)
target_include_directories(covsat_api PUBLIC include . ${PROJECT_SOURCE_DIR}/orchestrator)
target_link_libraries(covsat_api PUBLIC covsat_solvers)

# The portable core: the API and all below it, with no child process and no experiments.
add_library(covsat_core STATIC no_programs.cpp $<TARGET_OBJECTS:covsat_api> $<TARGET_OBJECTS:covsat_job>)
add_library(covsat::core ALIAS covsat_core)
covsat_configure(covsat_core)
target_include_directories(covsat_core PUBLIC include . ${PROJECT_SOURCE_DIR}/orchestrator)
target_link_libraries(covsat_core PUBLIC covsat_solvers)

if(NOT COVSAT_RUNS_PROGRAMS)
  return()
endif()
target_link_libraries(covsat_api INTERFACE covsat_orchestrator)

add_library(covsat_library SHARED)
add_library(covsat::covsat ALIAS covsat_library)
target_link_libraries(covsat_library PRIVATE covsat_api)
target_link_options(covsat_library PRIVATE LINKER:--exclude-libs,ALL)
target_compile_features(covsat_library PUBLIC cxx_std_17)
target_include_directories(covsat_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                 $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(covsat_library PROPERTIES OUTPUT_NAME covsat EXPORT_NAME covsat VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})

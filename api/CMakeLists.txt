# Those who link it see base/, which api/internal/basics.hpp needs, and no other layer.
covsat_add_layer(covsat_api OBJECTS FOLDERS api WITHOUT ^experiments/)
target_include_directories(covsat_api PUBLIC include)
target_link_libraries(covsat_api PUBLIC covsat_base PRIVATE covsat_jobs)

# The portable part: the API and all below it, with no child process and no experiments.
add_library(covsat_portable STATIC ${PROJECT_SOURCE_DIR}/jobs/programs/none.cpp)
add_library(covsat::core ALIAS covsat_portable)
covsat_configure(covsat_portable)
target_link_libraries(covsat_portable PUBLIC covsat_api PRIVATE covsat_jobs)

if(NOT COVSAT_RUNS_PROGRAMS)
  return()
endif()

# The whole, for the program and the Python module.
covsat_add_layer(covsat_whole FOLDERS api/experiments)
target_link_libraries(covsat_whole PUBLIC covsat_api PRIVATE covsat_orchestrator)

# The same for users, with all but the public header's names hidden.
add_library(covsat_library SHARED)
add_library(covsat::covsat ALIAS covsat_library)
target_link_libraries(covsat_library PRIVATE covsat_api covsat_orchestrator)
target_link_options(covsat_library PRIVATE LINKER:--exclude-libs,ALL)
target_compile_features(covsat_library PUBLIC cxx_std_17)
target_include_directories(covsat_library PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                 $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(covsat_library PROPERTIES OUTPUT_NAME covsat EXPORT_NAME covsat VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}) # only the source interface is promised

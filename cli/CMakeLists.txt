# The commands that need only the portable core, and what all commands share.
file(GLOB core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(covsat_core_commands OBJECT ${core_sources})
covsat_configure(covsat_core_commands "${CMAKE_CURRENT_SOURCE_DIR}/core/command.hpp")
target_include_directories(covsat_core_commands PUBLIC core ${PROJECT_SOURCE_DIR}/api ${PROJECT_SOURCE_DIR}/api/include
                                                       ${PROJECT_SOURCE_DIR}/orchestrator)
target_link_libraries(covsat_core_commands PUBLIC covsat_solvers CLI11::CLI11 ${COVSAT_SPDLOG})

# The entry for the CT-Competition. The preset "entry" makes it static.
add_executable(covsat-entry EXCLUDE_FROM_ALL entry/main.cpp)
covsat_configure(covsat-entry)
target_link_libraries(covsat-entry PRIVATE covsat_core_commands covsat_core)
target_link_options(covsat-entry PRIVATE "$<$<BOOL:${COVSAT_STATIC}>:-static;-s>")
set_target_properties(covsat-entry PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
add_executable(covsat ${sources})
covsat_configure(covsat "${CMAKE_CURRENT_SOURCE_DIR}/core/command.hpp")
target_include_directories(covsat PRIVATE .)
target_link_libraries(covsat PRIVATE covsat_core_commands covsat_api)
set_target_properties(covsat PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

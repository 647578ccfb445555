# The commands that need only the portable core, and what all commands share.
file(GLOB core_sources CONFIGURE_DEPENDS core/*.cpp)
add_library(covsat_core_commands OBJECT ${core_sources})
covsat_configure(covsat_core_commands "${CMAKE_CURRENT_SOURCE_DIR}/core/command.hpp")
target_include_directories(covsat_core_commands PUBLIC core ${PROJECT_SOURCE_DIR}/api ${PROJECT_SOURCE_DIR}/api/include
                                                       ${PROJECT_SOURCE_DIR}/orchestrator)
target_link_libraries(covsat_core_commands PUBLIC covsat_solvers CLI11::CLI11 spdlog::spdlog)

file(GLOB sources CONFIGURE_DEPENDS *.cpp commands/*.cpp)
add_executable(covsat ${sources})
covsat_configure(covsat "${CMAKE_CURRENT_SOURCE_DIR}/core/command.hpp")
target_include_directories(covsat PRIVATE .)
target_link_libraries(covsat PRIVATE covsat_core_commands covsat_api)
set_target_properties(covsat PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

cmake_minimum_required(VERSION 3.22)
project(covsat VERSION 1.0.0 DESCRIPTION "Smallest test suites for combinatorial testing" LANGUAGES CXX)

option(COVSAT_TESTS "Build the tests" OFF)
option(COVSAT_WARNINGS_AS_ERRORS "Fail on any compiler warning" OFF)
option(COVSAT_PRECOMPILED_HEADERS "Precompile the standard headers" ON)
set(COVSAT_SANITIZERS "" CACHE STRING "For -fsanitize, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

# Each layer sees only the headers of those before it, so a backward include fails to build.
add_subdirectory(generator)
add_subdirectory(solvers)
add_subdirectory(orchestrator)
add_subdirectory(api)
add_subdirectory(cli)

# A user's project, which scripts/check-packages builds outside the checkout.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(COVSAT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(covsat GIT_REPOSITORY ${COVSAT_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(covsat)
else()
  find_package(covsat 1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE covsat::covsat)

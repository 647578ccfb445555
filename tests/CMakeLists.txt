find_package(GTest REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(covsat_tests ${sources} fuzz/targets.cpp)
covsat_configure(covsat_tests <gmock/gmock.h>)
target_compile_options(covsat_tests PRIVATE -O1) # they compile in half the time
target_compile_definitions(covsat_tests PRIVATE COVSAT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
covsat_offer_headers(covsat_tests tests)
target_link_libraries(covsat_tests PRIVATE covsat_orchestrator GTest::gmock_main)

add_executable(covsat-portable ${PROJECT_SOURCE_DIR}/frontends/cli/portable_main.cpp
               ${PROJECT_SOURCE_DIR}/base/system/posix.cpp)
covsat_configure(covsat-portable)
target_link_libraries(covsat-portable PRIVATE covsat_portable_commands covsat_portable)

include(GoogleTest)
gtest_discover_tests(covsat_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)

# The tests of the program are in Python, and run in the environment that scripts/test makes.
set(COVSAT_VENV ${PROJECT_SOURCE_DIR}/build/venv CACHE PATH "Where pytest and RC2 are")
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
list(FILTER scripts EXCLUDE REGEX ^release/) # these need files that scripts/release makes
if(NOT COVSAT_PYTHON)
  list(FILTER scripts EXCLUDE REGEX ^frontends/python/)
endif()
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME program.${name}
           COMMAND ${COVSAT_VENV}/bin/python -m pytest -q -rs -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set(environment COVSAT=$<TARGET_FILE:covsat> COVSAT_SANITIZERS=${COVSAT_SANITIZERS})
  if(script MATCHES ^frontends/python/)
    list(APPEND environment PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR}/python PYTEST_PLUGINS=covsat._pytest_plugin)
  endif()
  set_tests_properties(program.${name} PROPERTIES TIMEOUT 1500 COST 10 ENVIRONMENT "${environment}")
endforeach()

# The Python package, laid out in links as its wheel is.
if(COVSAT_PYTHON)
  set(package ${CMAKE_CURRENT_BINARY_DIR}/python/covsat)
  set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
  file(MAKE_DIRECTORY ${package}/bin)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/covsat ${package}/bin/covsat SYMBOLIC)
  file(GLOB modules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/frontends/python/covsat/*.py)
  foreach(module IN LISTS modules)
    cmake_path(GET module FILENAME name)
    file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
  endforeach()
endif()

if(COVSAT_FUZZER)
  add_subdirectory(fuzz)
endif()

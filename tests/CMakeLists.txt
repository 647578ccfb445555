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
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS test_*.py)
list(FILTER scripts EXCLUDE REGEX "/tests/(release|frontends/python)/") # these need files that scripts/release makes
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME program.${name} COMMAND ${COVSAT_VENV}/bin/python -m pytest -q -rs -p no:cacheprovider ${script})
  set_tests_properties(program.${name} PROPERTIES TIMEOUT 1500 COST 10
                       ENVIRONMENT "COVSAT=$<TARGET_FILE:covsat>;COVSAT_SANITIZERS=${COVSAT_SANITIZERS}")
endforeach()

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

pybind11_add_module(_core NO_EXTRAS core.cpp)
covsat_configure(_core)
target_link_libraries(_core PRIVATE covsat_api)

install(TARGETS _core DESTINATION covsat)
install(TARGETS covsat DESTINATION covsat/bin)
if(COVSAT_LICENCES) # of the libraries in a portable wheel
  install(FILES ${COVSAT_LICENCES} DESTINATION covsat)
endif()

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

pybind11_add_module(_native NO_EXTRAS native.cpp)
covsat_configure(_native)
target_link_libraries(_native PRIVATE covsat_whole)

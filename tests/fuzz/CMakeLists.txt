add_executable(covsat_fuzzer main.cpp targets.cpp)
covsat_configure(covsat_fuzzer)
target_link_libraries(covsat_fuzzer PRIVATE covsat_external)
target_link_options(covsat_fuzzer PRIVATE -fsanitize=fuzzer)

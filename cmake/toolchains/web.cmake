# scripts/build-web puts Emscripten on PATH.
find_program(EM_CONFIG em-config REQUIRED)
execute_process(COMMAND ${EM_CONFIG} EMSCRIPTEN_ROOT OUTPUT_VARIABLE emscripten OUTPUT_STRIP_TRAILING_WHITESPACE)
include(${emscripten}/cmake/Modules/Platform/Emscripten.cmake)
# Chrome has had these two since 95, Firefox since 100 and Safari since 16.4. std::jthread is still experimental.
set(CMAKE_CXX_FLAGS_INIT "-fwasm-exceptions -msimd128 -fexperimental-library")
set(CMAKE_C_FLAGS_INIT -fwasm-exceptions)

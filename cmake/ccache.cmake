# Compiles through ccache where it is installed; -DCOVSAT_CCACHE=OFF does without.
find_program(COVSAT_CCACHE ccache)
if(COVSAT_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  # With paths relative to the build folder, all folders of a toolchain share the objects of the bundled libraries.
  # With the compiler's own list of headers, a miss costs no second run of the preprocessor.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_BINARY_DIR} CCACHE_DEPEND=1
                                  ${COVSAT_CCACHE})
  set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()

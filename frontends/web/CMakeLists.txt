# The page's side of the portable part. Other compilers only check it.
file(GLOB sources CONFIGURE_DEPENDS engine/*.cpp)
add_library(covsat_page OBJECT EXCLUDE_FROM_ALL ${sources})
covsat_configure(covsat_page)
covsat_offer_headers(covsat_page frontends/web)
target_link_libraries(covsat_page PUBLIC covsat_portable)

if(EMSCRIPTEN)
  add_executable(covsat_engine)
  target_link_libraries(covsat_engine PRIVATE covsat_page)
  set(imports ${CMAKE_CURRENT_SOURCE_DIR}/engine/imports.js)
  set_target_properties(covsat_engine PROPERTIES OUTPUT_NAME engine SUFFIX .mjs LINK_DEPENDS ${imports}
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  # -O1 leaves out Binaryen's pass, for which conda-forge's Emscripten has too old a release. The code is compiled at -O2.
  target_link_options(covsat_engine PRIVATE -O1 -Wl,--strip-all --no-entry --js-library=${imports}
                      -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0 -sASSERTIONS=0
                      -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=8MB -sFORCE_FILESYSTEM
                      -sEXPORTED_FUNCTIONS=_covsat_answer -sEXPORTED_RUNTIME_METHODS=FS)
endif()

covsat_add_layer(covsat_model WITHOUT system)

if(WIN32)
  set(system windows.cpp windows_code_pages.cpp windows_files.cpp windows_paths.cpp)
  target_link_options(covsat_model INTERFACE LINKER:--wrap=mbrtowc,--undefined=__wrap_mbrtowc)
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(system linux.cpp iconv.cpp posix_files.cpp)
else()
  set(system posix.cpp iconv.cpp posix_files.cpp)
endif()
list(TRANSFORM system PREPEND system/)
target_sources(covsat_model PRIVATE ${system})
# Objects of their own: a program can then link another file in place of one, and C's macros reach no other file.
set_source_files_properties(${system} workbook/writer.cpp workbook/zip.cpp support/compression.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

target_link_libraries(covsat_model
  PUBLIC covsat_uses_fmt covsat_uses_json covsat_uses_threads
  PRIVATE covsat_uses_cadical covsat_uses_lzma covsat_uses_md covsat_uses_minizip covsat_uses_pugixml
          covsat_uses_utf8proc covsat_uses_xlsxwriter covsat_uses_yaml covsat_uses_zlib)

covsat_add_layer(covsat_base FOLDERS base WITHOUT "^(system|text)/(linux|posix|windows)")

if(WIN32)
  set(system system/windows.cpp system/windows_files.cpp system/windows_paths.cpp text/windows_code_pages.cpp)
  target_link_libraries(covsat_base PRIVATE covsat_uses_iconv)
  target_link_options(covsat_base INTERFACE LINKER:--wrap=mbrtowc,--undefined=__wrap_mbrtowc)
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(system system/linux.cpp system/posix_files.cpp)
else()
  set(system system/posix.cpp system/posix_files.cpp)
endif()
target_sources(covsat_base PRIVATE ${system})
# Objects of their own: a program can then link another file in place of one, and C's macros reach no other file.
set_source_files_properties(${system} log/log.cpp streams/compression.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

target_link_libraries(covsat_base
  PUBLIC covsat_uses_fmt covsat_uses_json covsat_uses_threads
  PRIVATE covsat_uses_lzma covsat_uses_md covsat_uses_spdlog covsat_uses_utf8proc covsat_uses_zlib)

# The libraries as static ones, from Debian's source packages: for other systems, and for files that must run anywhere.
# They are the releases that the ordinary build links, which matters most for CaDiCaL: another gives other suites.
string(TOLOWER ${CMAKE_SYSTEM_NAME} system)
file(STRINGS packages.txt packages REGEX "^(every|${system}) ")
list(TRANSFORM packages REPLACE ".* " "")
execute_process(COMMAND ${PROJECT_SOURCE_DIR}/scripts/fetch/debian-sources ${packages} OUTPUT_VARIABLE sources
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)

# Libraries that are only headers serve every system as they are installed. The rest of /usr/include must stay unseen.
set(headers ${PROJECT_BINARY_DIR}/bundled/include)
file(MAKE_DIRECTORY ${headers})
foreach(folder boost CLI fmt kainjow nlohmann spdlog)
  file(CREATE_LINK /usr/include/${folder} ${headers}/${folder} SYMBOLIC)
endforeach()
file(CREATE_LINK ${sources}/zlib/contrib/minizip ${headers}/minizip SYMBOLIC)
foreach(library boost cli11 fmt json minizip mustache spdlog)
  target_include_directories(covsat_uses_${library} SYSTEM INTERFACE ${headers})
endforeach()
target_compile_definitions(covsat_uses_fmt INTERFACE FMT_HEADER_ONLY)
target_compile_definitions(covsat_uses_spdlog INTERFACE SPDLOG_FMT_EXTERNAL)
if(EMSCRIPTEN)
  target_compile_definitions(covsat_uses_fmt INTERFACE FMT_CONSTEVAL=) # new clang refuses fmt 9's checks of formats
endif()

# Paths are under the package's folder, and FILES may be patterns. AT_ONCE compiles them as one file, but for APART.
function(covsat_bundle library package)
  cmake_parse_arguments(PARSE_ARGV 2 bundle "AT_ONCE" "WITHOUT;APART" "FILES;HEADERS;DEFINES;USES")
  list(TRANSFORM bundle_FILES PREPEND ${sources}/${package}/)
  list(TRANSFORM bundle_HEADERS PREPEND ${sources}/${package}/)
  list(TRANSFORM bundle_USES PREPEND covsat_uses_)
  file(GLOB files ${bundle_FILES})
  if(bundle_WITHOUT)
    list(FILTER files EXCLUDE REGEX "/(${bundle_WITHOUT})\\.c(pp)?$")
  endif()
  set(apart ${files})
  list(FILTER apart INCLUDE REGEX "/(${bundle_APART})\\.cpp$")
  set_source_files_properties(${apart} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  set(target covsat_bundled_${library})
  add_library(${target} STATIC EXCLUDE_FROM_ALL ${files})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden CXX_STANDARD 17
                        CXX_VISIBILITY_PRESET hidden UNITY_BUILD ${bundle_AT_ONCE} UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(${target} PRIVATE -w -ffp-contract=off -ffile-prefix-map=${sources}/=)
  target_compile_definitions(${target} PRIVATE NDEBUG ${bundle_DEFINES})
  target_include_directories(${target} SYSTEM PUBLIC ${bundle_HEADERS})
  target_link_libraries(${target} PUBLIC ${bundle_USES})
  target_link_libraries(covsat_uses_${library} INTERFACE ${target})
endfunction()

file(STRINGS ${sources}/cadical/VERSION cadical_version)
covsat_bundle(cadical cadical FILES src/*.cpp WITHOUT "cadical|mobical|ccadical|ipasir|signal" HEADERS src
              AT_ONCE APART "compact|lookahead|random|resources|vivify"
              DEFINES NBUILD NUNLOCKED NTRACING VERSION="${cadical_version}")
covsat_bundle(md libmd FILES src/sha1.c src/sha2.c HEADERS include)
covsat_bundle(minizip zlib FILES contrib/minizip/ioapi.c contrib/minizip/unzip.c contrib/minizip/zip.c
              DEFINES NOCRYPT USE_FILE32API USES zlib)
covsat_bundle(pugixml pugixml FILES src/pugixml.cpp HEADERS src)
covsat_bundle(utf8proc utf8proc FILES utf8proc.c HEADERS .)
covsat_bundle(xlsxwriter libxlsxwriter FILES src/*.c third_party/tmpfileplus/*.c HEADERS include
              DEFINES USE_NO_MD5 USE_SYSTEM_MINIZIP USES minizip)
covsat_bundle(yaml yaml-cpp FILES src/*.cpp HEADERS include AT_ONCE)
covsat_bundle(zlib zlib FILES *.c WITHOUT "gz.*" HEADERS .)

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/bundled/libmd/config.h CONTENT "") # it is right for little-endian systems
target_include_directories(covsat_bundled_md PRIVATE ${PROJECT_BINARY_DIR}/bundled/libmd)
target_include_directories(covsat_bundled_minizip SYSTEM PUBLIC ${headers})
target_compile_definitions(covsat_bundled_utf8proc PUBLIC UTF8PROC_STATIC)
target_compile_definitions(covsat_bundled_yaml PUBLIC YAML_CPP_STATIC_DEFINE)
target_compile_options(covsat_bundled_yaml PRIVATE "SHELL:-include cstdint")

# For Windows, which has no iconv, and for static programs: glibc's loads modules of the system, which need not fit.
covsat_bundle(iconv musl FILES src/locale/iconv.c src/locale/iconv_close.c USES utf8proc)
target_include_directories(covsat_bundled_iconv SYSTEM PUBLIC iconv)

# The .xz format with the filters that xz itself applies unasked, and no threads.
set(lzma_folders api check common lz lzma rangecoder delta simple ../common)
list(TRANSFORM lzma_folders PREPEND src/liblzma/)
covsat_bundle(lzma xz-utils
              FILES src/liblzma/common/*.c src/liblzma/lz/*.c src/liblzma/lzma/*.c src/liblzma/check/check.c
                    src/liblzma/check/crc*_fast.c src/liblzma/check/crc*_table.c src/liblzma/check/sha256.c
                    src/liblzma/rangecoder/price_table.c
              WITHOUT ".*_mt|outqueue|hardware_.*|.*tablegen|lzip_decoder|microlzma_.*|string_conversion"
              HEADERS src/liblzma/api
              DEFINES HAVE_STDBOOL_H HAVE_STDINT_H HAVE_INTTYPES_H HAVE_CHECK_CRC32 HAVE_CHECK_CRC64 HAVE_CHECK_SHA256
                      HAVE_DECODERS HAVE_DECODER_LZMA1 HAVE_DECODER_LZMA2 HAVE_ENCODERS HAVE_ENCODER_LZMA1
                      HAVE_ENCODER_LZMA2 HAVE_MF_HC3 HAVE_MF_HC4 TUKLIB_FAST_UNALIGNED_ACCESS)
list(TRANSFORM lzma_folders PREPEND ${sources}/xz-utils/)
target_include_directories(covsat_bundled_lzma PRIVATE ${lzma_folders})
target_compile_definitions(covsat_bundled_lzma PUBLIC LZMA_API_STATIC)

# Only `covsat package` needs it. It has too many switches to do without its own build.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  include(ExternalProject)
  set(switches ACL BZip2 CAT CNG CPIO EXPAT ICONV INSTALL LIBB2 LIBXML2 LZ4 LZMA OPENSSL PCREPOSIX TAR TEST XATTR ZSTD)
  list(TRANSFORM switches REPLACE ".+" "-DENABLE_\\0=OFF")
  set(archive ${PROJECT_BINARY_DIR}/bundled/libarchive)
  ExternalProject_Add(covsat_bundled_libarchive SOURCE_DIR ${sources}/libarchive BINARY_DIR ${archive}
                      CMAKE_ARGS ${switches} -DCMAKE_TOOLCHAIN_FILE=${CMAKE_TOOLCHAIN_FILE}
                                 -DCMAKE_C_COMPILER=${CMAKE_C_COMPILER} -DCMAKE_BUILD_TYPE=Release
                                 -DCMAKE_C_COMPILER_LAUNCHER=$<$<BOOL:${COVSAT_CCACHE}>:${COVSAT_CCACHE}>
                                 "-DCMAKE_C_FLAGS_RELEASE=-O1 -w -fPIC -ffunction-sections -DNDEBUG"
                                 -DZLIB_INCLUDE_DIR=${sources}/zlib -DZLIB_LIBRARY=$<TARGET_FILE:covsat_bundled_zlib>
                                 -DPOSIX_REGEX_LIB=NONE -DLIBMD_FOUND=OFF
                      BUILD_COMMAND ${CMAKE_COMMAND} --build . --target archive_static
                      BUILD_BYPRODUCTS ${archive}/libarchive/libarchive.a
                      INSTALL_COMMAND "" DEPENDS covsat_bundled_zlib EXCLUDE_FROM_ALL ON LOG_CONFIGURE ON LOG_BUILD ON
                      LOG_OUTPUT_ON_FAILURE ON)
  target_include_directories(covsat_uses_libarchive SYSTEM INTERFACE ${sources}/libarchive/libarchive)
  target_link_libraries(covsat_uses_libarchive INTERFACE ${archive}/libarchive/libarchive.a covsat_uses_zlib)
endif()

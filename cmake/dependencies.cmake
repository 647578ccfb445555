find_package(Threads REQUIRED)
find_package(Boost REQUIRED COMPONENTS filesystem iostreams)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(pugixml REQUIRED)
find_package(CLI11 REQUIRED)
find_package(LibArchive REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)

# CaDiCaL ships no CMake package.
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)

# yaml-cpp 0.8 moved its target into a namespace.
if(TARGET yaml-cpp::yaml-cpp)
  set(COVSAT_YAML yaml-cpp::yaml-cpp)
else()
  set(COVSAT_YAML yaml-cpp)
endif()

if(COVSAT_STATIC)
  # Debian has fmt and spdlog only as shared libraries and as headers, and its CMake packages name only the shared ones.
  set(COVSAT_FMT fmt::fmt-header-only)
  add_library(covsat_spdlog_headers INTERFACE)
  target_compile_definitions(covsat_spdlog_headers INTERFACE SPDLOG_FMT_EXTERNAL)
  set(COVSAT_SPDLOG covsat_spdlog_headers)
  set(COVSAT_MODEL_LIBRARIES -lboost_iostreams -lz -llzma -lcrypto -lpugixml -lyaml-cpp)
else()
  set(COVSAT_FMT fmt::fmt)
  set(COVSAT_SPDLOG spdlog::spdlog)
  set(COVSAT_MODEL_LIBRARIES Boost::iostreams OpenSSL::Crypto pugixml::pugixml ${COVSAT_YAML})
endif()

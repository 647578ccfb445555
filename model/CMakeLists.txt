covsat_add_layer(covsat_model WITHOUT "(system|workbook)")
if(COVSAT_STATIC)
  target_sources(covsat_model PRIVATE workbook/none.cpp)
else()
  target_sources(covsat_model PRIVATE workbook/reader.cpp workbook/writer.cpp)
  # The C library's macros must not reach other files.
  set_source_files_properties(workbook/writer.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_include_directories(covsat_model SYSTEM PRIVATE ${XLSXWRITER_INCLUDE_DIR})
  target_link_libraries(covsat_model PRIVATE ${XLSXWRITER_LIBRARY} LibArchive::LibArchive)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  target_sources(covsat_model PRIVATE system/linux.cpp)
else()
  target_sources(covsat_model PRIVATE system/posix.cpp)
endif()
# An object of its own, so that a program can link another system's file in its place.
set_source_files_properties(system/linux.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

target_include_directories(covsat_model SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(covsat_model
  PUBLIC ${COVSAT_FMT} nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE ${CADICAL_LIBRARY} ${COVSAT_MODEL_LIBRARIES})

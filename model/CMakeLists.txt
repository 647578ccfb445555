covsat_add_layer(covsat_model)
target_include_directories(covsat_model SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(covsat_model
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE ${CADICAL_LIBRARY} Boost::iostreams OpenSSL::Crypto pugixml::pugixml ${COVSAT_YAML})

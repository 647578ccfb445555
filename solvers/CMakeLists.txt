covsat_add_layer(covsat_solvers)
target_link_libraries(covsat_solvers PUBLIC covsat_generator PRIVATE Boost::filesystem)

file(GLOB catalog CONFIGURE_DEPENDS catalog/*.yaml)
covsat_embed(covsat_solvers covsat::solvers shipped_catalog ${catalog})

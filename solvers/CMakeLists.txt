covsat_add_layer(covsat_solvers WITHOUT external)
target_link_libraries(covsat_solvers PUBLIC covsat_generator)

if(NOT COVSAT_RUNS_PROGRAMS)
  return()
endif()

# Child processes, which the portable core does without.
file(GLOB sources CONFIGURE_DEPENDS external/*.cpp)
add_library(covsat_external STATIC ${sources})
covsat_configure(covsat_external)
target_link_libraries(covsat_external PUBLIC covsat_solvers)

file(GLOB catalog CONFIGURE_DEPENDS catalog/*.yaml)
covsat_embed(covsat_external covsat::solvers shipped_catalog ${catalog})
file(GLOB drivers CONFIGURE_DEPENDS external/*_driver.py)
covsat_embed(covsat_external covsat::solvers shipped_drivers ${drivers})

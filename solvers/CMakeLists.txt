covsat_add_layer(covsat_solvers FOLDERS solvers WITHOUT ^external/)
target_link_libraries(covsat_solvers PUBLIC covsat_check covsat_generator)

if(NOT COVSAT_RUNS_PROGRAMS)
  return()
endif()

# Child processes, which the portable part does without.
covsat_add_layer(covsat_external FOLDERS solvers/external)
target_link_libraries(covsat_external PUBLIC covsat_solvers PRIVATE covsat_uses_boost)
set_source_files_properties(external/process/process.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB catalog CONFIGURE_DEPENDS catalog/*.yaml)
covsat_embed(covsat_external shipped_catalog ${catalog})
file(GLOB drivers CONFIGURE_DEPENDS external/*_driver.py)
covsat_embed(covsat_external shipped_drivers ${drivers})

# What a wheel holds besides the package's files in Python.
install(TARGETS _native DESTINATION covsat)
install(TARGETS covsat DESTINATION covsat/bin)
if(COVSAT_LICENCES) # of the libraries in a portable wheel
  install(FILES ${COVSAT_LICENCES} DESTINATION covsat)
endif()

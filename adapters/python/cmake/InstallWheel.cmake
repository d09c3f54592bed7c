# A wheel carries libteak, Kokkos and yaml-cpp beside the extension, since pip deletes the folders they were built in.
if(APPLE)
  set_target_properties(teak_python PROPERTIES INSTALL_RPATH @loader_path)
else()
  # DT_RPATH, unlike DT_RUNPATH, also serves the libraries that the extension's libraries need.
  set_target_properties(teak_python PROPERTIES INSTALL_RPATH $ORIGIN)
  target_link_options(teak_python PRIVATE LINKER:--disable-new-dtags)
endif()
install(TARGETS teak_python LIBRARY DESTINATION teak COMPONENT python)

# A wheel cannot hold links, so each library is copied once, under the name that the loader asks for.
install(
  CODE [[
    file(GET_RUNTIME_DEPENDENCIES MODULES "$<TARGET_FILE:teak_python>" RESOLVED_DEPENDENCIES_VAR libraries
         PRE_INCLUDE_REGEXES "teak|kokkos|yaml-cpp" PRE_EXCLUDE_REGEXES ".")
    foreach(library ${libraries})
      get_filename_component(name "${library}" NAME)
      get_filename_component(content "${library}" REALPATH)
      file(INSTALL "${content}" DESTINATION "${CMAKE_INSTALL_PREFIX}/teak" TYPE FILE RENAME "${name}")
      # Its search path names the build folder, and would hide the extension's.
      file(RPATH_REMOVE FILE "${CMAKE_INSTALL_PREFIX}/teak/${name}")
    endforeach()
  ]]
  COMPONENT python)

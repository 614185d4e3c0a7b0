# What `cmake --install` and the packages hold. Nothing but the programs depends on the CPU or the
# compiler, and no file names the prefix, so it can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(staged ${PROJECT_BINARY_DIR}/to-install)

install(DIRECTORY include/ hardware/include/ TYPE INCLUDE FILES_MATCHING PATTERN *.hpp)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC FILES_MATCHING REGEX "\\.(md|png|svg|gif)$")

set(package_folder ${CMAKE_INSTALL_DATADIR}/cmake/myelin)
configure_package_config_file(.cmake/myelin-config.cmake.in ${staged}/myelin-config.cmake
                              INSTALL_DESTINATION ${package_folder} PATH_VARS CMAKE_INSTALL_INCLUDEDIR
                              NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file(${staged}/myelin-config-version.cmake VERSION ${myelin_VERSION}
                                 COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES ${staged}/myelin-config.cmake ${staged}/myelin-config-version.cmake
              .cmake/targets.cmake .cmake/linalg.cpp .cmake/definitions.cpp
              DESTINATION ${package_folder})

function(myelin_pkg_config name description requires flags libraries)
    file(RELATIVE_PATH includedir ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    configure_file(.cmake/myelin.pc.in ${staged}/${name}.pc @ONLY)
    install(FILES ${staged}/${name}.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)
endfunction()
list(TRANSFORM CMAKE_DL_LIBS PREPEND -l OUTPUT_VARIABLE system_libraries)
if(WIN32)
    set(system_libraries "-lws2_32 -lmswsock")
endif()
myelin_pkg_config(myelin "${PROJECT_DESCRIPTION}" eigen3 -pthread -pthread)
myelin_pkg_config(myelin-io "Recordings and model files" "myelin fmt nlohmann_json" -DFMT_HEADER_ONLY=1 "")
myelin_pkg_config(myelin-mat "MAT files" "myelin-io matio zlib" "" "")
myelin_pkg_config(myelin-xdf "XDF files" "myelin-io pugixml" "" "")
myelin_pkg_config(myelin-hardware "Live sources and markers" myelin-io "" "${system_libraries}")

if(NOT MYELIN_PROGRAMS)
    install(FILES LICENSE TYPE DOC RENAME copyright)
    return()
endif()

# One search path for libraries, built or installed. To leave room for another, CMake would end the
# built programs' with an empty entry, and that means the current folder.
set_target_properties(${myelin_programs} PROPERTIES BUILD_WITH_INSTALL_RPATH ON
                                                    INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS ${myelin_programs})

file(READ LICENSE licence)
file(STRINGS examples/speller/languages/en.words credit REGEX "^# " ENCODING UTF-8)
list(JOIN credit "\n" credit)
configure_file(.cmake/copyright.in ${staged}/copyright @ONLY)
install(FILES ${staged}/copyright TYPE DOC)
foreach(package libeigen3-dev libxsimd-dev libcli11-dev libfmt-dev nlohmann-json3-dev libasio-dev)
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party
            RENAME ${package} OPTIONAL)
endforeach()

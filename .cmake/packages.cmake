# The .deb and the tarball that CPack makes of what install.cmake installs.
set(CPACK_GENERATOR TGZ)
find_program(MYELIN_DPKG dpkg)
if(MYELIN_DPKG)
    list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_VERSION ${myelin_VERSION})
set(CPACK_PACKAGE_VENDOR "the myelin authors")
set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
set(CPACK_PACKAGE_DESCRIPTION
    "A C++20 library for muscle and brain signals. Filters, wavelets, spectra,
features and classifiers compose into one pipeline, which is trained, evaluated
and run live with the same results. It is not a medical device.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "^${PROJECT_SOURCE_DIR}/build/" "^${PROJECT_BINARY_DIR}/")
# Whatever the packager's umask.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libeigen3-dev)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libxsimd-dev, libfmt-dev, nlohmann-json3-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libmatio-dev, zlib1g-dev, pkg-config, libpugixml-dev, libasio-dev, xtensor-dev")

if(MYELIN_PROGRAMS)
    set(CPACK_PACKAGE_FILE_NAME myelin-${myelin_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", fonts-dejavu-core") # For the speller's window.
    string(APPEND CPACK_PACKAGE_DESCRIPTION "\n\nWith programs to record, inspect, decode and spell.")
    if(myelin_cpu_level)
        string(APPEND CPACK_PACKAGE_DESCRIPTION "\nThey need an ${myelin_cpu_level} processor.")
    endif()
else()
    set(CPACK_PACKAGE_FILE_NAME myelin-${myelin_VERSION})
    set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
endif()
include(CPack)

# Each way of taking myelin in, with the lines of docs/installing.md, outside the checkout.
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
endif()

# The packages are made of this build's programs, so those must be fit to ship.
set(shipped ${PROJECT_BINARY_DIR})
if(NOT (MYELIN_INSTALL AND MYELIN_PROGRAMS AND PROJECT_IS_TOP_LEVEL)
   OR CMAKE_CXX_FLAGS MATCHES "sanitize|coverage|profile")
    set(shipped "")
endif()

foreach(name copy subdirectory fetch_content find_package pkg_config deb tarball components missing
             old_cpu one_program)
    add_test(NAME consumer/${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh)
    # One at a time, so that each finds what the others have compiled.
    set_tests_properties(consumer/${name} PROPERTIES
                         LABELS consumer SKIP_RETURN_CODE 77 TIMEOUT 900 RESOURCE_LOCK consumer
                         ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};MYELIN_BUILD_DIR=${shipped}")
endforeach()

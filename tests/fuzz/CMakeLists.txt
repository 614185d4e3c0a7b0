# A short seeded run of each fuzz target. run.sh builds them with clang-19, whichever compiler the
# rest is built with, and reports them as skipped without it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)

if(NOT UNIX)
    return()
endif()

set(run ${CMAKE_CURRENT_SOURCE_DIR}/run.sh --folder ${CMAKE_CURRENT_BINARY_DIR})
add_test(NAME fuzz/build COMMAND ${run} --build-only)
set_tests_properties(fuzz/build PROPERTIES LABELS fuzz SKIP_RETURN_CODE 77 TIMEOUT 1800
                                           FIXTURES_SETUP fuzzer)
foreach(source IN LISTS sources)
    get_filename_component(name ${source} NAME_WE)
    add_test(NAME fuzz/${name} COMMAND ${run} --no-build --runs 2000 ${name})
    set_tests_properties(fuzz/${name} PROPERTIES LABELS fuzz SKIP_RETURN_CODE 77 TIMEOUT 900
                                                 FIXTURES_REQUIRED fuzzer)
endforeach()

find_package(doctest CONFIG REQUIRED)

add_library(myelin_test_support STATIC support/main.cpp support/support.cpp support/allocations.cpp)
target_include_directories(myelin_test_support PUBLIC .)
target_link_libraries(myelin_test_support PUBLIC myelin_own doctest::doctest)
target_compile_definitions(myelin_test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           PRIVATE MYELIN_TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
set_target_properties(myelin_test_support PROPERTIES UNITY_BUILD OFF)

# Builds every .cpp in the calling folder into test-<folder>, with one CTest test for each file.
# The files are compiled as one unit, so each keeps its helpers in a namespace of its own.
# A file named real_*.cpp reads public recordings: it is labelled realdata as well.
#
# Only at -O2 does g++ fuse multiplies and adds as it likes, so the kernels' tests and those marked
# OPTIMISED keep the build's level. The others compile a third sooner at -O1, where g++ wrongly
# takes the members of a std::optional for uninitialised.
function(myelin_suite label)
    cmake_parse_arguments(PARSE_ARGV 1 suite "OPTIMISED" "" "LINK")
    get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    if(NOT sources)
        return()
    endif()
    add_executable(test-${folder} ${sources})
    target_link_libraries(test-${folder} PRIVATE myelin_test_support ${suite_LINK})
    set_target_properties(test-${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    if(NOT label MATCHES "^(signal|embedded)$" AND NOT suite_OPTIMISED AND NOT MSVC)
        target_compile_options(test-${folder} PRIVATE $<$<CONFIG:Release>:-O1>
                               $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
    endif()
    foreach(source IN LISTS sources)
        get_filename_component(name ${source} NAME_WE)
        set(labels ${label})
        if(name MATCHES "^real_")
            list(APPEND labels realdata)
        endif()
        add_test(NAME ${folder}/${name}
                 COMMAND test-${folder} --source-file=*/${folder}/${name}.cpp)
        set_tests_properties(${folder}/${name} PROPERTIES LABELS "${labels}" SKIP_RETURN_CODE 77
                                                          TIMEOUT 900)
    endforeach()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
    get_filename_component(folder ${suite} DIRECTORY)
    add_subdirectory(${folder})
endforeach()

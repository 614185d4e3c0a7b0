find_package(CLI11 CONFIG REQUIRED)

# A target's files share most of what they compile, so they are compiled as one.
if(NOT DEFINED CMAKE_UNITY_BUILD)
    set(CMAKE_UNITY_BUILD ON)
    set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
endif()

# Builds every .cpp in the calling folder into the program bin/myelin-<folder>.
function(myelin_program)
    get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
    file(GLOB sources CONFIGURE_DEPENDS *.cpp)
    add_executable(myelin-${folder} ${sources})
    target_link_libraries(myelin-${folder} PRIVATE myelin_common ${ARGN})
    set_target_properties(myelin-${folder} PROPERTIES
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endfunction()

add_subdirectory(common)
if(myelin_goes_live)
    add_subdirectory(live)
endif()
foreach(name IN LISTS myelin_programs)
    add_subdirectory(${name})
endforeach()

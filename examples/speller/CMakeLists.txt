find_package(PkgConfig REQUIRED)
pkg_check_modules(sdl REQUIRED IMPORTED_TARGET sdl2>=2.0.18 SDL2_ttf>=2.0.18)

# The shipped languages are compiled in, so that the program needs no file beside it.
set(output ${CMAKE_CURRENT_BINARY_DIR}/speller_languages.inc)
include(languages/embed.cmake)
file(GLOB languages CONFIGURE_DEPENDS languages/*.layout languages/*.words)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${languages})

# All but the command line, so that tests can run the application on a clock of their own.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(myelin_speller STATIC EXCLUDE_FROM_ALL ${sources})
target_include_directories(myelin_speller PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(myelin_speller PUBLIC myelin_live PkgConfig::sdl)

add_executable(myelin-speller main.cpp)
target_link_libraries(myelin-speller PRIVATE myelin_speller)
set_target_properties(myelin-speller PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

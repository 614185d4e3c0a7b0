# What the programs share: the command line, loading labelled data, and showing results.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(myelin_common STATIC EXCLUDE_FROM_ALL ${sources})
target_include_directories(myelin_common PUBLIC ..)
target_link_libraries(myelin_common PUBLIC myelin_own CLI11::CLI11 myelin::mat myelin::xdf)

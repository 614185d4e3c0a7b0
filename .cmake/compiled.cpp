// The one source file of the CMake target myelin::compiled.
#include <myelin/core/linalg_definitions.hpp>

// The part of myelin::compiled that needs Eigen. It serves every instruction set.
#include <myelin/core/linalg_definitions.hpp>

// The part of myelin::compiled that designs filters, fits and scores.
#include <myelin/definitions.hpp>

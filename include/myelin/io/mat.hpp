// MATLAB files. Link with myelin::mat, or with -lmatio -lz. See mat_file.hpp for an example.
#pragma once

#include <myelin/io/mat_file.hpp>

// the data and the pipeline's input have different sample types
#include "stages.hpp"

auto wrong = fit(emg | windows | feature::mav{} | classify::lda{}, dataset<double>(1000_Hz, 8));

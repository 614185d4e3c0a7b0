// The logic of P300 and SSVEP spellers, free of graphics and of files.
#pragma once

#include <myelin/speller/easy_screen.hpp>
#include <myelin/speller/key_layout.hpp>
#include <myelin/speller/lexicon.hpp>
#include <myelin/speller/posterior.hpp>
#include <myelin/speller/prior.hpp>
#include <myelin/speller/schedule.hpp>
#include <myelin/speller/typist.hpp>

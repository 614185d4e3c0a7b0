// The logic of P300 and SSVEP spellers, free of graphics and of files.
#pragma once

#include <myelin/speller/aygun.hpp>
#include <myelin/speller/easy_screen.hpp>
#include <myelin/speller/flash_evidence.hpp>
#include <myelin/speller/key_layout.hpp>
#include <myelin/speller/lexicon.hpp>
#include <myelin/speller/log_odds.hpp>
#include <myelin/speller/p300.hpp>
#include <myelin/speller/p300_options.hpp>
#include <myelin/speller/posterior.hpp>
#include <myelin/speller/prior.hpp>
#include <myelin/speller/schedule.hpp>
#include <myelin/speller/typist.hpp>
#include <myelin/speller/wiener_lda.hpp>

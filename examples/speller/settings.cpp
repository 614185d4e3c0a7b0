#include <speller/settings.hpp>

#include <myelin/core/error.hpp>

namespace spell {

std::string_view name_of(paradigm which) {
    constexpr std::array<std::string_view, 3> names{"p300", "ssvep", "hybrid"};
    return names[static_cast<std::size_t>(which)];
}

std::string_view title_of(paradigm which) {
    constexpr std::array<std::string_view, 3> titles{"P300", "SSVEP", "Hybrid"};
    return titles[static_cast<std::size_t>(which)];
}

paradigm paradigm_named(std::string_view name) {
    for (const auto each : {paradigm::p300, paradigm::ssvep, paradigm::hybrid}) {
        if (name_of(each) == name) {
            return each;
        }
    }
    myelin::fail("there is no paradigm \"", name, "\"; choose p300, ssvep or hybrid");
}

} // namespace spell

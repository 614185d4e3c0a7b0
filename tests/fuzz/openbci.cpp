// The text files of the OpenBCI GUI.
#include "fuzz.hpp"

#include <myelin/io/openbci.hpp>

namespace openbci_fuzz {
using namespace myelin;

void run(std::string_view bytes) {
    static_cast<void>(io::openbci_reader.recognises(bytes, {}));
    fuzz::check(
        io::detail::parse_openbci(io::detail::decode_text("a.txt", std::string(bytes), {}), {}));
}

std::vector<std::string> seeds() {
    const std::string start =
        "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n";
    const std::string rows = "254, 1.5, 2.5, 0.1, 1557936053329, 0, 12:00:53.329\n"
                             "255, 1.5, 2.5, 0.1, 1557936053333, 3, 12:00:53.333\n"
                             "0, 1.5, 2.5, 0.1, 1557936053337, 0, 12:00:53.337\n"
                             "4, 1.5, 2.5, 0.1, 1557936059337, 0, 12:00:59.337\n";
    return {start + rows, start + "0.0,0.0,0.0,0.0,0.0,0.0,0.0\n" + rows,
            start + "Sample Index, A, B, Accel 0, Timestamp, Marker, Formatted\n" + rows,
            "%OBCI Data Log\n0.0,1,2,3,4,5,6,7,8\n1.0,1,2,3,4,5,6,7,8,0,0,1\n2.0,1\n"};
}

const fuzz::target target("openbci", run, seeds);

} // namespace openbci_fuzz

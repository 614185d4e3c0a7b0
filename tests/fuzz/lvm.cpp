// LabVIEW measurement files.
#include "fuzz.hpp"

#include <myelin/io/lvm.hpp>

namespace lvm_fuzz {
using namespace myelin;

void run(std::string_view bytes) {
    static_cast<void>(io::lvm_reader.recognises(bytes, {}));
    fuzz::check(
        io::detail::parse_lvm(io::detail::decode_text("a.lvm", std::string(bytes), {}), {}));
}

std::vector<std::string> seeds() {
    const std::string start = "LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\n\n";
    const std::string segment =
        "Channels\t2\nSamples\t3\t2\nDate\t2020/01/02\t2020/01/02\n"
        "Time\t10:00:00,5\t10:00:00,5\nY_Unit_Label\tVolts\tg\nX0\t0\t0\n"
        "Delta_X\t0,000977\t0,5\n***End_of_Header***\nX_Value\ta\tb\tComment\n"
        "0\t1,5\t2\tgo\\0A\n0,001\t\t3\n0,002\tNaN\n\n";
    return {
        start + segment, start + segment + "***Start_Special***\nx\n***End_Special***\n" + segment,
        "LabVIEW Measurement,\nSeparator,Comma\nX_Value,a,X_Value,b\n0,1,0,2\n0.1,3,0.2,4\n0.2"};
}

const fuzz::target target("lvm", run, seeds);

} // namespace lvm_fuzz

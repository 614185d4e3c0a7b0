// BrainVision's three files. An input is the header, a form feed, the markers, a form feed and the
// samples.
#include "chunks.hpp"

namespace brainvision_fuzz {
using namespace myelin;

void run(std::string_view bytes) {
    const auto take = [&] {
        const auto part = bytes.substr(0, bytes.find('\f'));
        bytes.remove_prefix((std::min)(part.size() + 1, bytes.size()));
        return part;
    };
    const auto header = take();
    const auto path = fuzz::file(header, header.ends_with('A') ? "a.ahdr" : "a.vhdr");
    fuzz::file(take(), "a.vmrk");
    fuzz::file(bytes, "a.eeg");
    const auto whole = io::read_brainvision(path);
    if (!io::edf_reader.recognises(header, path) && !io::gdf_reader.recognises(header, path)) {
        fuzz::check_chunks(whole, path);
    }
}

std::vector<std::string> seeds() {
    const auto markers = binary::brainvision_markers(
        "Mk1=New Segment,,1,1,0,20231231235959000000\nMk2=Stimulus,S\\11,2,1,0\n"
        "Mk3=New Segment,,3,1,0,20240101000001508000\n");
    std::vector<std::string> all;
    for (const auto* order :
         {"DataOrientation=MULTIPLEXED\n", "DataOrientation=VECTORIZED\nDataPoints=2\n"}) {
        for (const auto* format :
             {"DataFormat=ASCII\n[ASCII Infos]\nDecimalSymbol=.\nSkipLines=0\nSkipColumns=1",
              "DataFormat=BINARY\n[Binary "
              "Infos]\nBinaryFormat=INT_16\nUseBigEndianOrder=YES\nDataOffset=1",
              "DataFormat=BINARY\n[Binary "
              "Infos]\nBinaryFormat=IEEE_FLOAT_32\nChannelOffset=1\nTrailerSize=0"}) {
            all.push_back(text(binary::brainvision_header(text(order, format)), "\f", markers,
                               "\fC3 1.5 -2e1\r\nC4 4 5.25\n"));
        }
    }
    return all;
}

const fuzz::target target("brainvision", run, seeds);

} // namespace brainvision_fuzz

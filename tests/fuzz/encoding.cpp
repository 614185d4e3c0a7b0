// Any bytes, in any encoding, become valid UTF-8.
#include "fuzz.hpp"

#include <myelin/io/encoding.hpp>

namespace encoding_fuzz {
using myelin::io::encoding;

void run(std::string_view bytes) {
    for (const auto from : {encoding::automatic, encoding::utf8, encoding::utf16_le,
                            encoding::utf16_be, encoding::windows_1252, encoding::windows_1254}) {
        fuzz::expect(myelin::io::is_utf8(myelin::io::to_utf8(std::string(bytes), from)),
                     "the text is UTF-8");
    }
}

std::vector<std::string> seeds() {
    return {"\xEF\xBB\xBF\xC2\xB5V \xF0\x9F\x96\x90", "\xFF\xFE\x3D\xD8\x90\xDD",
            "a\xE7\xFDk \x80"};
}

const fuzz::target target("encoding", run, seeds);

} // namespace encoding_fuzz

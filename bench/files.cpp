// Reading the files that compare.py writes.
#include "work.hpp"

#include <myelin/io/read.hpp>

namespace bench::files {

// The result is the last frames only, so that converting them costs nothing beside the reading.
work reading(const std::string& name) {
    return [path = shared_file(name), last = myelin::frame_buffer<float>()]() mutable {
        const auto samples = myelin::io::read(path).samples;
        last = myelin::frame_buffer<float>::copy_of(samples.slice(samples.length() - 100, 100));
        return myelin::frames<const float>(last);
    };
}

const row text("read-text", [] { return reading("short.csv"); });
const row long_text("read-text-x10", [] { return reading("long.csv"); });
const row edf("read-edf", [] { return reading("short.edf"); });
const row long_edf("read-edf-x10", [] { return reading("long.edf"); });
const row longest_edf("read-edf-x100", [] { return reading("longest.edf"); });

} // namespace bench::files

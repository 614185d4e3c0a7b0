// the chunk does not have as many channels as the input
#include "stages.hpp"

void wrong(frames<const float, 4> chunk) {
    prepare(emg).stream().push(chunk, [](auto) {});
}

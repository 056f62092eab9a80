#include <cstdlib>

#include "readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    const char* const reader = std::getenv("SWO_READER");
    swo::testing::feed(reader == nullptr ? "problem" : reader, {data, size});
    return 0;
}

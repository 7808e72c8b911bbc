#include "common/table.h"
#include "fuzz/readers.h"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const cairn::test::Reader& reader = [] {
        const char* name = std::getenv("CAIRN_READER");
        return std::cref(cairn::rowNamed(cairn::test::readerTable(), name == nullptr ? "" : name, "CAIRN_READER"));
    }();
    if (!reader.survives({reinterpret_cast<const char*>(data), size}))
        std::abort();
    return 0;
}

#include "learn/backend.h"

#include "common/system.h"

namespace cairn {
namespace {

/// OpenBLAS goes by the processor's model number, and takes newer ones that it does not know for old ones. It only
/// listens to the environment, which is safe to change before main() and never after.
[[maybe_unused]] const bool kBlasKernelsChosen = [] {
#ifdef __x86_64__
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq"))
        system::suggestEnvironment("OPENBLAS_CORETYPE", "SkylakeX");
#endif
    return true;
}();

} // namespace

const Backend& backend() {
    static const Backend* const loaded = [] {
        try {
            // A module, because Debian 12's LibTorch brings in Qt 5, whose symbols must stay away from our Qt 6.
            void* entry = system::loadFromModule(installPrefix() / "lib" / "cairn" / "cairn-torch.so", "cairnBackend");
            return reinterpret_cast<const Backend* (*)()>(entry)();
        } catch (const Error& error) {
            throw Error(std::string("the neural networks cannot be loaded: ") + error.what());
        }
    }();
    return *loaded;
}

} // namespace cairn

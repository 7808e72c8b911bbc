#include "learn/backend.h"

#include "common/qt_services.h"
#include "common/system.h"

namespace cairn {
namespace {

/// OpenBLAS goes by the processor's model number, and takes newer ones that it does not know for old ones. It only
/// listens to the environment, which is safe to change before main() and never after.
[[maybe_unused]] const bool kBlasKernelsChosen = [] {
#if defined(__x86_64__) && defined(__GNUC__)
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq"))
        system::suggestEnvironment("OPENBLAS_CORETYPE", "SkylakeX");
#endif
    return true;
}();

Path moduleFile() {
    return installPrefix() / "lib" / "cairn" / CAIRN_TORCH_MODULE;
}

} // namespace

bool hasBackend() {
    std::error_code ignored;
    return std::filesystem::exists(moduleFile(), ignored);
}

std::string describeDevice(const std::string& wanted) {
    std::string device = backend().resolveDevice(wanted);
    if (device != "cpu")
        return device;
    return wanted == "auto" ? "the CPU, since " + backend().whyNoOtherGpu() : "the CPU";
}

const Backend& backend() {
    if (!hasBackend())
        throw Error(
            "this needs LibTorch, and Cairn was built without it. Install libtorch-dev or PyTorch and start ./run "
            "again, or start ./run --conda. The model \"builder\" works without it");
    static const Backend* const loaded = [] {
        try {
            // A module, because Debian 12's LibTorch brings in Qt 5, whose symbols must stay away from our Qt 6.
            const ModuleFunction entry = loadFromModule(moduleFile(), "cairnBackend");
            return reinterpret_cast<const Backend* (*)()>(entry)();
        } catch (const Error& error) {
            throw Error(std::string("the neural networks cannot be loaded: ") + error.what());
        }
    }();
    return *loaded;
}

} // namespace cairn

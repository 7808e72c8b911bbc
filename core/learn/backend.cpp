#include "learn/backend.h"

#include <cstdlib>
#include <dlfcn.h>

namespace cairn {

namespace {

/// OpenBLAS goes by the processor's model number, and takes newer ones that it does not know for old ones.
void chooseBlasKernels() {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq"))
        setenv("OPENBLAS_CORETYPE", "SkylakeX", 0);
#endif
}

} // namespace

const Backend& backend() {
    static const Backend* const loaded = [] {
        chooseBlasKernels();
        const Path file = installPrefix() / "lib" / "cairn" / "cairn-torch.so";
        // Local, because Debian's LibTorch brings in Qt 5, whose symbols must stay away from our Qt 6.
        void* module = dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
        void* entry = module == nullptr ? nullptr : dlsym(module, "cairnBackend");
        if (entry == nullptr)
            throw Error(std::string("the neural networks cannot be loaded: ") + dlerror());
        return reinterpret_cast<const Backend* (*)()>(entry)();
    }();
    return *loaded;
}

} // namespace cairn

#include "learn/backend.h"

#include <dlfcn.h>

namespace cairn {

const Backend& backend() {
    static const Backend* const loaded = [] {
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

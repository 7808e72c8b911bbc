#include "common/files.h"
#include "python/binding.h"

#include <QThread>
#include <atomic>
#include <chrono>
#include <thread>

namespace cairn::python {

py::object toPython(const Json& json) {
    return py::module_::import("json").attr("loads")(jsonLine(json));
}

Json fromPython(const py::handle& value) {
    return parseJson(py::module_::import("json").attr("dumps")(value).cast<std::string>(), "the options");
}

void warnOf(const std::vector<std::string>& messages) {
    for (const std::string& message : messages)
        py::module_::import("warnings")
            .attr("warn")(message, py::module_::import("cairn._core").attr("CairnWarning"), 2);
}

void unlocked(const std::function<void(const Progress&)>& work) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds kBetweenLooks(100);
    std::atomic<bool> stopped = false;
    std::exception_ptr signal;
    Clock::time_point lastLook = Clock::now();
    const auto isCancelled = [&, caller = std::this_thread::get_id()] {
        if (!stopped && std::this_thread::get_id() == caller && Clock::now() - lastLook > kBetweenLooks) {
            lastLook = Clock::now();
            const py::gil_scoped_acquire lock;
            if (PyErr_CheckSignals() != 0) {
                signal = std::make_exception_ptr(py::error_already_set());
                stopped = true;
            }
        }
        return stopped.load();
    };
    try {
        const py::gil_scoped_release release;
        work({.isCancelled = isCancelled});
    } catch (const Cancelled&) {
        if (!signal)
            throw;
    }
    if (signal)
        std::rethrow_exception(signal);
}

} // namespace cairn::python

PYBIND11_MODULE(_core, module) {
    using namespace cairn;
    using namespace cairn::python;
    // Qt takes the first thread that it meets for the main one, which could otherwise be a worker.
    QThread::currentThread();
    module.attr("version") = CAIRN_VERSION;
    const auto& error = py::register_exception<Error>(module, "Error");
    py::register_exception<FileError>(module, "FileError", error);
    py::register_exception<UsageError>(module, "UsageError", py::make_tuple(error, py::handle(PyExc_ValueError)));
    module.attr("CairnWarning") =
        py::reinterpret_steal<py::object>(PyErr_NewException("cairn.CairnWarning", PyExc_UserWarning, nullptr));
    module.def("set_prefix", setInstallPrefix, "folder"_a);
    module.def("limit_threads", limitThreads, "threads"_a, "Caps the threads of all batches. 0 means all cores.");
    bindLevels(module);
    bindImages(module);
    bindPlay(module);
    bindModels(module);
}

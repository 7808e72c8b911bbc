#pragma once

#include "common/json.h"
#include "common/parallel.h"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

/// The compiled half of the Python package. Arrays cross as plain buffers, so that one build suits any NumPy.
namespace cairn::python {

namespace py = pybind11;
using namespace py::literals;

void bindLevels(py::module_& module);
void bindImages(py::module_& module);
void bindPlay(py::module_& module);
void bindModels(py::module_& module);

[[nodiscard]] py::object toPython(const Json& json);
[[nodiscard]] Json fromPython(const py::handle& value);

/// A CairnWarning for each.
void warnOf(const std::vector<std::string>& messages);

/// Runs `work` without the interpreter's lock. Ctrl+C cancels it.
void unlocked(const std::function<void(const Progress&)>& work);

/// `make(index, progress)` for each index, on all cores and without the interpreter's lock.
template <class Make>
auto inParallel(std::size_t count, Make make) {
    std::vector<std::invoke_result_t<Make, std::size_t, const Progress&>> results(count);
    unlocked([&](const Progress& progress) {
        const auto one = [&](std::size_t i) {
            try {
                results[i] = make(i, progress);
            } catch (const FileError&) {
                throw;
            } catch (const UsageError&) {
                throw;
            } catch (const Error& error) {
                throw Error((count > 1 ? "item " + std::to_string(i) + ": " : "") + error.what());
            }
        };
        parallelFor(count, one, progress);
    });
    return results;
}

/// The same with `make(item, progress)`.
template <class Item, class Make>
auto eachOf(const std::vector<Item>& items, Make make) {
    return inParallel(items.size(), [&](std::size_t i, const Progress& progress) { return make(items[i], progress); });
}

} // namespace cairn::python

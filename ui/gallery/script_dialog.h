#pragma once

#include "common/path.h"

#include <QWidget>
#include <optional>
#include <string>

namespace cairn::ui {

struct ScriptChoice {
    std::string encoding;
    int latentSize = 0;
};

/// Warns that a TorchScript file can run any code, and asks what it draws. Nothing unless the user says to run it.
[[nodiscard]] std::optional<ScriptChoice> askToRunScript(QWidget* parent, const Path& file);

} // namespace cairn::ui

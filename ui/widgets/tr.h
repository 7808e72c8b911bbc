#pragma once

#include <QCoreApplication>

namespace cairn::ui {

/// One context for all of the window's texts, also in classes that have no meta-object.
struct Tr {
    Q_DECLARE_TR_FUNCTIONS(Cairn)
};

} // namespace cairn::ui

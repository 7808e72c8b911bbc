#pragma once

#include "birds/model/level_document.h"
#include "document/workspace.h"

namespace cairn::ui {

/// The workspace as the panels of Science Birds see it. While another game's tab is shown, they see an empty level.
class LevelDesk : public QObject {
    Q_OBJECT

public:
    LevelDesk(Workspace& workspace, QObject* parent) : QObject(parent), m_workspace(workspace) {
        connect(&workspace, &Workspace::switched, this, &LevelDesk::switched);
        connect(&workspace, &Workspace::changed, this, &LevelDesk::changed);
    }

    [[nodiscard]] LevelDocument& current() {
        auto* document = dynamic_cast<LevelDocument*>(&m_workspace.current());
        return document == nullptr ? m_empty : *document;
    }
    [[nodiscard]] Workspace& workspace() const { return m_workspace; }

signals:
    void switched();
    void changed();

private:
    Workspace& m_workspace;
    LevelDocument m_empty{{}, {}};
};

} // namespace cairn::ui

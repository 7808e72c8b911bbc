#pragma once

#include "birds/pack/open_pack.h"

/// What is done to a pack as a whole, with its questions to the user.
namespace cairn::ui {

class PackCommands : public QObject {
public:
    PackCommands(OpenPack& pack, Workspace& workspace, QWidget* panel)
        : m_pack(pack), m_workspace(workspace), m_panel(panel) {}

    void startNew();
    void open(const Path& file);
    /// Adds its levels at the end. If it is cancelled or fails, it adds those that are finished.
    void makeCampaign();
    /// Balances the levels that are off the curve of difficulty, as one undo step.
    void smooth();
    void exportAll();

    /// Tells the user if levels were left out for lack of room.
    void report(std::size_t leftOut);

private:
    OpenPack& m_pack;
    Workspace& m_workspace;
    QWidget* m_panel;
};

} // namespace cairn::ui

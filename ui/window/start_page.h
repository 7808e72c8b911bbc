#pragma once

#include "document/workspace.h"
#include "widgets/cover.h"

namespace cairn::ui {

/// What to do first: draw, browse or open, with recent files and examples. It closes once there is something to show.
class StartPage : public Cover {
public:
    StartPage(QWidget* window, Workspace& workspace, const std::function<void(const Path&)>& open);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] QWidget* makeChoice(const QString& action, const QString& icon, const QString& title,
                                      const QString& text);
    [[nodiscard]] QLayout* makeExamples();
    [[nodiscard]] QWidget* makeRecent(const std::function<void(const Path&)>& open);

    Workspace& m_workspace;
};

} // namespace cairn::ui

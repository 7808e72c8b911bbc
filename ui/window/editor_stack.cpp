#include "window/editor_stack.h"

namespace cairn::ui {
namespace {

QString layoutKeyOf(const GameKit& kit) {
    return "window/layout-" + toQt(kit.game.about.name);
}

} // namespace

QDockWidget* EditorStack::addDock(const Editor::Dock& dock) {
    auto* scroller = new QScrollArea;
    scroller->setWidget(dock.panel);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setMinimumWidth(std::max(dock.panel->minimumSizeHint().width(), fontMetrics().averageCharWidth() * 40) +
                              16);
    auto* frame = new QDockWidget(dock.title);
    frame->setObjectName("dock." + dock.id);
    frame->setWidget(scroller);
    m_window.addDockWidget(Qt::RightDockWidgetArea, frame);
    return frame;
}

void EditorStack::add(const GameKit& kit, Editor editor, const std::map<QString, QAction*>& firstShared,
                      QToolBar* tools) {
    Page& page = m_pages.emplace_back(Page{.kit = &kit, .beginBlank = editor.beginBlank});
    addWidget(editor.canvas);
    if (!editor.docks.empty())
        editor.menus["view"] << nullptr;
    for (const Editor::Dock& dock : editor.docks) {
        page.docks << addDock(dock);
        QDockWidget* frame = page.docks.back();
        editor.menus[dock.advanced ? "research" : "view"] << frame->toggleViewAction();
        connect(frame->toggleViewAction(), &QAction::triggered, frame, &QWidget::raise);
        if (page.docks.size() > 1)
            m_window.tabifyDockWidget(page.docks.front(), frame);
        frame->setHidden(dock.advanced);
    }
    if (!page.docks.empty())
        page.docks.front()->raise();
    for (const auto& [id, actions] : editor.menus) {
        auto* menu = m_window.findChild<QMenu*>("menu." + id);
        for (QAction* action : actions) {
            page.actions << (action == nullptr ? menu->insertSeparator(firstShared.at(id)) : action);
            menu->insertAction(firstShared.at(id), page.actions.back());
        }
    }
    for (const QString& id : editor.toolBar) {
        page.actions << (id.isEmpty() ? tools->addSeparator() : actionWithId(m_window, id));
        tools->addAction(page.actions.back());
    }
}

void EditorStack::readLayouts() {
    m_defaultLayout = m_window.saveState();
    for (Page& page : m_pages)
        page.layout = QSettings().value(layoutKeyOf(*page.kit), m_defaultLayout).toByteArray();
}

void EditorStack::beginBlank() {
    if (m_shown->beginBlank)
        m_shown->beginBlank();
}

void EditorStack::stepAside(bool aside) {
    if (std::exchange(m_aside, aside) == aside)
        return;
    if (aside) {
        m_shown->layout = m_window.saveState();
        std::ranges::for_each(m_shown->docks, &QWidget::hide);
    }
    m_window.centralWidget()->setHidden(aside);
    if (!aside)
        arrange(*m_shown);
}

void EditorStack::writeLayouts() {
    stepAside(false);
    m_shown->layout = m_window.saveState();
    for (const Page& page : m_pages)
        QSettings().setValue(layoutKeyOf(*page.kit), page.layout);
}

void EditorStack::resetLayout() {
    stepAside(false);
    m_shown->layout = m_defaultLayout;
    arrange(*m_shown);
}

void EditorStack::arrange(const Page& page) {
    m_window.restoreState(page.layout);
    for (const Page& other : m_pages) {
        for (QAction* action : other.actions)
            action->setVisible(&other == &page);
        if (&other != &page)
            std::ranges::for_each(other.docks, &QWidget::hide);
    }
}

void EditorStack::showGame(const Game& game) {
    const auto page = std::ranges::find(m_pages, &kitOf(game), &Page::kit);
    if (m_shown == &*page)
        return;
    stepAside(false);
    if (m_shown != nullptr)
        m_shown->layout = m_window.saveState();
    m_shown = &*page;
    setCurrentIndex(static_cast<int>(page - m_pages.begin()));
    arrange(*page);
    currentWidget()->setFocus();
}

} // namespace cairn::ui

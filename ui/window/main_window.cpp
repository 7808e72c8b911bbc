#include "window/main_window.h"

#include "canvas/edit_actions.h"
#include "canvas/pieces_panel.h"
#include "decoding/decoder_panel.h"
#include "gallery/steering_dialog.h"
#include "layers/layers_panel.h"
#include "play/game_dialog.h"
#include "play/level_panel.h"
#include "research/dataset_dialog.h"
#include "research/tuning_dialog.h"
#include "sketch/sketch_pane.h"
#include "tiles/doom_pane.h"
#include "tiles/zelda_pane.h"
#include "training/training_dialog.h"

namespace cairn::ui {

MainWindow::MainWindow(const std::vector<Path>& files) {
    setWindowIcon(iconNamed("cairn"));
    setAcceptDrops(true);
    addCentre();
    addDocks(addMenus());
    statusBar()->addPermanentWidget(makeTaskBar(m_files.opening()));
    statusBar()->addWidget(m_hint, 1);
    resize(QSize(1360, 860).boundedTo(screen()->availableSize() - QSize(6, 40)).expandedTo({1000, 640}));
    m_defaultLayout = saveState();
    const QSettings settings;
    restoreGeometry(settings.value("window/geometry").toByteArray());
    restoreState(settings.value("window/layout").toByteArray());
    m_panes->restoreState(settings.value("window/panes").toByteArray());

    connect(&m_workspace, &Workspace::changed, this, &MainWindow::showDocuments);
    connect(&m_autosaver, &Autosaver::failed, this,
            [this](const QString& message) { statusBar()->showMessage(message); });
    m_workspace.setCurrent(0);
    if (const int recovered = m_autosaver.recover(); recovered > 0)
        statusBar()->showMessage(
            QString("Cairn did not close properly last time. Unsaved work is back, in %1 of the tabs.").arg(recovered));
    else if (files.empty())
        m_workspace.add(welcomeProject());
    m_gallery->showModel(m_gallery->modelNameFor(m_workspace.current().project().game()));
    m_files.open(files);
    if (m_editors->currentIndex() == 0)
        m_levelPane->canvas()->setFocus();
}

MainWindow::~MainWindow() {
    // The widgets refer to the workspace, so they go before it does.
    while (auto* child = findChild<QWidget*>({}, Qt::FindDirectChildrenOnly))
        delete child;
}

void MainWindow::addCentre() {
    m_tabs->setTabsClosable(true);
    m_tabs->setDocumentMode(true);
    m_tabs->setExpanding(false);
    m_tabs->setFocusPolicy(Qt::NoFocus);
    connect(m_tabs, &QTabBar::currentChanged, &m_workspace, &Workspace::setCurrent);
    connect(m_tabs, &QTabBar::tabCloseRequested, &m_files, &FileCommands::close);
    m_panes->addWidget(new SketchPane(m_workspace));
    m_panes->addWidget(m_levelPane);
    m_panes->setSizes({4000, 6000});
    m_editors->addWidget(m_panes);
    m_editors->addWidget(new ZeldaPane(m_workspace));
    m_editors->addWidget(new DoomPane(m_workspace, m_gallery));
    QBoxLayout* centre = column({m_tabs, m_editors});
    centre->setSpacing(0);
    centre->setStretch(1, 1);
    setCentralWidget(widgetOf(centre));
}

void MainWindow::addDocks(QMenu* view) {
    const auto add = [&](const QString& title, QWidget* panel, Qt::DockWidgetArea area) {
        auto* dock = new QDockWidget(title);
        dock->setObjectName(title + " dock");
        dock->setWidget(panel);
        addDockWidget(area, dock);
        view->addAction(dock->toggleViewAction());
        return dock;
    };
    const auto addBeside = [&](const QString& title, QWidget* panel) {
        auto* scroller = new QScrollArea;
        scroller->setWidget(panel);
        scroller->setWidgetResizable(true);
        scroller->setFrameShape(QFrame::NoFrame);
        scroller->setMinimumWidth(std::max(panel->minimumSizeHint().width(), fontMetrics().averageCharWidth() * 40) +
                                  16);
        m_birdsDocks << add(title, scroller, Qt::RightDockWidgetArea);
        m_birdsActions << m_birdsDocks.back()->toggleViewAction();
        return m_birdsDocks.back();
    };
    setTabPosition(Qt::RightDockWidgetArea, QTabWidget::North);
    auto* pieces = new PiecesPanel(m_workspace, m_levelPane->canvas());
    connect(findChild<SketchPane*>(), &SketchPane::materialChosen, pieces, &PiecesPanel::setMaterial);
    QDockWidget* first = addBeside("Pieces", pieces);
    tabifyDockWidget(first,
                     addBeside("Level", new LevelPanel(m_workspace, m_levelPane->timeline(), m_levelPane->canvas())));
    tabifyDockWidget(first, addBeside("Layers", new LayersPanel(m_workspace)));
    tabifyDockWidget(first, addBeside("Decoder", new DecoderPanel(m_workspace)));
    first->raise();
    add("Gallery", m_gallery, Qt::BottomDockWidgetArea);
    view->addAction(makeAction(view, "&Reset the layout", {}, {}, [this] { restoreState(m_defaultLayout); }));
    m_birdsActions << view->actions().back();
}

QMenu* MainWindow::addMenus() {
    m_files.addActions(menuBar()->addMenu("&File"));
    QMenu* edit = menuBar()->addMenu("&Edit");
    const auto addHistory = [&](QAction* action, const QString& name, const QList<QKeySequence>& keys) {
        action->setObjectName(name);
        action->setIcon(iconNamed(name.toLower()));
        action->setShortcuts(keys);
        edit->addAction(action);
    };
    addHistory(m_workspace.histories().createUndoAction(edit), "Undo", {QKeySequence::Undo});
    addHistory(m_workspace.histories().createRedoAction(edit), "Redo",
               {Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    edit->addSeparator();
    const qsizetype common = edit->actions().size();
    addEditActions(edit, m_workspace, m_levelPane->canvas());
    m_birdsActions << edit->actions().mid(common) << m_levelPane->levelActions();
    QMenu* view = menuBar()->addMenu("&View");
    addViewActions(view);
    m_birdsActions << view->actions().mid(0, view->actions().indexOf(view->findChild<QAction*>("Next tab")));
    QMenu* level = menuBar()->addMenu("&Level");
    level->addActions(m_levelPane->levelActions());
    level->addSeparator();
    addDialog(level, "Steer the &model…", [this] { return new SteeringDialog(m_workspace, m_gallery, this); });
    addDialog(level, "Send to Science &Birds…", [this] {
        return new GameDialog(
            m_workspace, [this] { return m_gallery->selectedLevels(); }, this);
    });
    QMenu* research = menuBar()->addMenu("&Research");
    addDialog(research, "&Train a model…", [this] { return new TrainingDialog(m_workspace, m_gallery, this); });
    addDialog(research, "&Datasets…", [this] { return makeDatasetDialog(m_gallery, this); });
    addDialog(research, "T&une a decoder…", [this] { return new TuningDialog(m_gallery, this); });
    m_birdsActions << level->actions().back() << research->actions().mid(1);
    addHelpActions(menuBar()->addMenu("&Help"));

    QToolBar* bar = addToolBar("Tools");
    bar->setObjectName("tools");
    bar->setIconSize({20, 20});
    for (const QString& name :
         QString("New,Open,Save,Export level,,Undo,Redo,,Select,Rotate,Flip,Duplicate,Delete,,Fit").split(','))
        bar->addAction(name.isEmpty() ? bar->addSeparator() : menuBar()->findChild<QAction*>(name));
    m_birdsActions << bar->actions().mid(bar->actions().indexOf(edit->findChild<QAction*>("Redo")) + 1);
    return view;
}

void MainWindow::addViewActions(QMenu* view) {
    LevelCanvas* canvas = m_levelPane->canvas();
    const auto turnTab = [this](int by) {
        m_workspace.setCurrent((m_workspace.currentIndex() + m_tabs->count() + by) % m_tabs->count());
    };
    view->addActions(
        {makeAction(view, "&Select", "select", Qt::Key_V, [canvas] { canvas->returnToEditing(); }),
         makeAction(view, "&Fit", "fit", Qt::Key_F, [canvas] { canvas->fit(false); }),
         makeAction(view, "Fit the &whole level", {}, Qt::SHIFT | Qt::Key_F, [canvas] { canvas->fit(true); }),
         makeAction(view, "Zoom &in", {}, QKeySequence::ZoomIn,
                    [canvas] { canvas->zoom(1.25, canvas->rect().center()); }),
         makeAction(view, "Zoom &out", {}, QKeySequence::ZoomOut,
                    [canvas] { canvas->zoom(0.8, canvas->rect().center()); }),
         makeAction(view, "&Next tab", {}, Qt::CTRL | Qt::Key_Tab, [turnTab] { turnTab(1); }),
         makeAction(view, "&Previous tab", {}, Qt::CTRL | Qt::SHIFT | Qt::Key_Tab, [turnTab] { turnTab(-1); })});
    view->addSeparator();
}

void MainWindow::addDialog(QMenu* menu, const QString& text, const std::function<QDialog*()>& make) {
    menu->addAction(makeAction(menu, text, {}, {},
                               [this, make, dialogs = std::make_shared<std::map<const Game*, QPointer<QDialog>>>()] {
                                   QPointer<QDialog>& dialog = (*dialogs)[&m_workspace.current().project().game()];
                                   if (dialog.isNull())
                                       dialog = make();
                                   dialog->show();
                                   dialog->raise();
                               }));
}

void MainWindow::showGame(const Game& game) {
    if (const auto page = static_cast<int>(std::ranges::find(gameTable(), &game) - gameTable().begin());
        page != m_editors->currentIndex()) {
        m_editors->setCurrentIndex(page);
        (&game == &birdsGame() ? m_levelPane->canvas() : m_editors->currentWidget())->setFocus();
    }
    m_hint->setText(hintFor(game));
    const bool birds = &game == &birdsGame();
    if (birds == m_birdsLayout.isEmpty())
        return;
    for (QAction* action : m_birdsActions)
        action->setVisible(birds);
    if (birds) {
        restoreState(std::exchange(m_birdsLayout, {}));
        return;
    }
    m_birdsLayout = saveState();
    std::ranges::for_each(m_birdsDocks, &QWidget::hide);
}

void MainWindow::showDocuments() {
    showGame(m_workspace.current().project().game());
    const QSignalBlocker quiet(m_tabs);
    const auto& documents = m_workspace.documents();
    while (m_tabs->count() > std::ssize(documents))
        m_tabs->removeTab(0);
    while (m_tabs->count() < std::ssize(documents))
        m_tabs->addTab({});
    for (int i = 0; i < m_tabs->count(); ++i) {
        const Document& document = *documents[static_cast<std::size_t>(i)];
        if (const QString text = document.title().replace("&", "&&") + (document.modified() ? " •" : "");
            text != m_tabs->tabText(i))
            m_tabs->setTabText(i, text);
        m_tabs->setTabToolTip(i, document.file().empty() ? "" : plainTip(toQt(document.file().string())));
    }
    m_tabs->setCurrentIndex(m_workspace.currentIndex());
    setWindowTitle(m_workspace.current().title().replace("[*]", "[*][*]") + "[*] – Cairn");
    setWindowModified(m_workspace.current().modified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    for (int i = 0; i < m_tabs->count(); ++i) {
        if (!m_files.confirmClose(i)) {
            event->ignore();
            return;
        }
    }
    m_autosaver.discardAll();
    QSettings settings;
    settings.setValue("window/geometry", saveGeometry());
    settings.setValue("window/layout", m_birdsLayout.isEmpty() ? saveState() : m_birdsLayout);
    settings.setValue("window/panes", m_panes->saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(std::ranges::any_of(event->mimeData()->urls(), &QUrl::isLocalFile));
}

void MainWindow::dropEvent(QDropEvent* event) {
    std::vector<Path> files;
    for (const QUrl& url : event->mimeData()->urls())
        if (url.isLocalFile())
            files.push_back(toPath(url.toLocalFile()));
    m_files.open(files);
}

} // namespace cairn::ui

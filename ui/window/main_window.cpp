#include "window/main_window.h"

#include "gallery/range_dialog.h"
#include "gallery/steering_dialog.h"
#include "training/training_dialog.h"
#include "widgets/manners.h"
#include "widgets/theme.h"
#include "widgets/tr.h"
#include "window/help.h"
#include "window/preferences_dialog.h"
#include "window/start_page.h"

namespace cairn::ui {

MainWindow::MainWindow(const std::vector<Path>& files, bool greets) {
    applyTheme(Preferences::read().theme);

    setAcceptDrops(true);
    keepManners(this);
    addCentre();
    const std::map<QString, QAction*> firstShared = addMenus();
    QToolBar* tools = addTools();
    std::map<const Game*, std::function<void(const Path&)>> importers;
    for (const GameKit* kit : gameKits()) {
        Editor editor = kit->makeEditor({m_workspace, *m_gallery, *this});
        importers[&kit->game] = editor.importPicture;
        m_files.openers.merge(editor.openers);
        m_editors->add(*kit, std::move(editor), firstShared, tools);
    }
    m_files.beginBlank = [this] { m_editors->beginBlank(); };
    m_files.placePicture = [this, importers](const Path& file) {
        const auto& place = importers.at(&m_workspace.current().project().game());
        if (place)
            place(file);
        return place != nullptr;
    };
    statusBar()->addPermanentWidget(makeTaskBar(m_files.opening()));
    statusBar()->addPermanentWidget(makeTaskBar(m_recovery.task()));
    statusBar()->addWidget(m_hint, 1);
    QLabel* working = makeLabel({}, "working");
    working->setWordWrap(false);
    statusBar()->addPermanentWidget(working);
    connect(&m_workspace, &Workspace::working, working, &QLabel::setText);
    connect(&m_workspace.jobs(), &Jobs::added, this, &MainWindow::showJob);
    connect(&m_workspace.jobs(), &Jobs::failed, this,
            [this](const QString& message) { showMessage(this, QMessageBox::Warning, message); });
    resize(1360, 860);
    m_editors->readLayouts();
    restoreGeometry(QSettings().value("window/geometry").toByteArray());
    fitOnScreen();

    connect(&m_workspace, &Workspace::changed, this, &MainWindow::showDocuments);
    connect(&m_autosaver, &Autosaver::failed, this, &MainWindow::announce);
    connect(&m_workspace, &Workspace::announced, this, &MainWindow::announce);
    m_news.setSingleShot(true);
    connect(&m_news, &QTimer::timeout, this, &MainWindow::showDocuments);

    m_workspace.setCurrent(0);
    m_gallery->showModel(m_gallery->modelNameFor(m_workspace.current().project().game()));
    m_recovery.start([this, files, greets](bool recovered) {
        if (!recovered && files.empty() && m_workspace.current().untouched()) {
            m_workspace.add(gameKits().front()->examples().front()).disposable = true;
            if (greets)
                showStartPage();
        }
        m_files.open(files);
    });
}

void MainWindow::showStartPage() {
    const auto* page = new StartPage(this, m_workspace, [this](const Path& file) { m_files.open({file}); });
    connect(page, &Cover::closed, this, &MainWindow::showDocuments, Qt::QueuedConnection);
    showDocuments();
}

void MainWindow::showJob(Task& task, const QString& name) {
    QLabel* label = makeLabel(name + "…");
    label->setWordWrap(false);
    QWidget* bar = widgetOf(row({label, makeTaskBar(task)}));
    statusBar()->addPermanentWidget(bar);
    connect(&task, &Task::busyChanged, bar, &QWidget::setVisible);
    connect(&task, &Task::ended, bar, &QObject::deleteLater);
}

void MainWindow::fitOnScreen() {
    // What the window manager adds around it.
    const QRect room = screen()->availableGeometry().adjusted(3, 37, -3, -3);
    if (isMaximized() || isFullScreen())
        return;
    resize(size().boundedTo(room.size()));
    if (!room.contains(geometry()))
        move(std::max(room.left() - 3, std::min(x(), room.right() - width())),
             std::max(room.top() - 37, std::min(y(), room.bottom() - height() - 37)));
}

void MainWindow::announce(const QString& news) {
    constexpr std::chrono::seconds kShownFor(10);
    m_news.start(kShownFor);
    m_hint->setText(news);
    m_hint->setStyleSheet("font-weight: bold");
}

MainWindow::~MainWindow() {
    // The widgets refer to the workspace, so they go before it does.
    while (auto* child = findChild<QWidget*>({}, Qt::FindDirectChildrenOnly))
        delete child;
}

void MainWindow::addCentre() {
    m_tabs->setAccessibleName(Tr::tr("Open levels"));
    m_tabs->setTabsClosable(true);
    m_tabs->setDocumentMode(true);
    m_tabs->setExpanding(false);
    m_tabs->setFocusPolicy(Qt::NoFocus);
    connect(m_tabs, &QTabBar::currentChanged, &m_workspace, &Workspace::setCurrent);
    connect(m_tabs, &QTabBar::tabCloseRequested, this,
            [this](int index) { m_files.close(m_workspace.documents().at(static_cast<std::size_t>(index)).get()); });
    QBoxLayout* centre = column({m_tabs, m_editors});
    centre->setSpacing(0);
    centre->setStretch(1, 1);
    setCentralWidget(widgetOf(centre));
}

std::map<QString, QAction*> MainWindow::addMenus() {
    std::map<QString, QAction*> firstShared;
    const auto addMenu = [&](const QString& id, const QString& title) {
        QMenu* menu = menuBar()->addMenu(title);
        menu->setObjectName("menu." + id);
        firstShared[id] = menu->addSeparator();
        return menu;
    };
    m_files.addActions(addMenu("file", Tr::tr("&File")));

    QMenu* edit = addMenu("edit", Tr::tr("&Edit"));
    const auto addHistory = [&](QAction* action, const QString& name, const QList<QKeySequence>& keys) {
        action->setObjectName("edit." + name);
        action->setIcon(iconNamed(name));
        action->setShortcuts(keys);
        edit->insertAction(firstShared["edit"], action);
    };
    addHistory(m_workspace.histories().createUndoAction(edit), "undo", {QKeySequence::Undo});
    addHistory(m_workspace.histories().createRedoAction(edit), "redo",
               {Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    edit->insertSeparator(firstShared["edit"]);

    edit->addAction(makeAction(edit, "edit.preferences", Tr::tr("&Preferences…"), {}, Qt::CTRL | Qt::Key_Comma,
                               [this] { editPreferences(this); }));
    addMenu("tools", Tr::tr("&Tools"));
    addViewActions(addMenu("view", Tr::tr("&View")));
    QMenu* level = addMenu("level", Tr::tr("&Level"));
    addDialog(level, "level.teach", Tr::tr("&Teach it my style…"),
              [this] { return new TrainingDialog(m_workspace, m_gallery, TrainingDialog::Form::Short, this); });
    addDialog(level, "level.steer", Tr::tr("Steer the &generator…"),
              [this] { return new SteeringDialog(m_workspace, m_gallery, this); });
    QMenu* research = addMenu("research", Tr::tr("&Research"));
    addDialog(research, "research.train", Tr::tr("&Train a model…"),
              [this] { return new TrainingDialog(m_workspace, m_gallery, TrainingDialog::Form::Full, this); });
    addDialog(research, "research.explore", Tr::tr("&Map what the model can make…"),
              [this] { return new RangeDialog(m_workspace, m_gallery, this); });
    m_gallery->showMap = [this] { actionWithId(*this, "research.explore")->trigger(); };
    addHelpActions(addMenu("help", Tr::tr("&Help")), m_workspace);
    return firstShared;
}

QToolBar* MainWindow::addTools() {
    QToolBar* bar = addToolBar(Tr::tr("Tools"));
    bar->setObjectName("tools");
    bar->setIconSize({20, 20});
    for (const QString& id :
         QStringList{"file.new", "file.open", "file.save", "file.export", "", "edit.undo", "edit.redo"})
        bar->addAction(id.isEmpty() ? bar->addSeparator() : actionWithId(*this, id));
    return bar;
}

void MainWindow::addViewActions(QMenu* view) {
    auto* gallery = new QDockWidget(Tr::tr("Gallery"));
    gallery->setObjectName("dock.gallery");
    gallery->setWidget(m_gallery);
    addDockWidget(Qt::BottomDockWidgetArea, gallery);
    QAction* enlarge = actionWithId(*m_gallery, "gallery.enlarge");
    connect(enlarge, &QAction::toggled, this, [this, gallery](bool large) {
        m_editors->stepAside(large);
        if (!large)
            return;
        gallery->setFloating(false);
        gallery->show();
        m_gallery->view()->setFocus();
    });
    // What is opened must be seen.
    connect(&m_workspace, &Workspace::switched, enlarge, [enlarge] { enlarge->setChecked(false); });
    connect(
        gallery->toggleViewAction(), &QAction::toggled, enlarge,
        [enlarge, gallery] { enlarge->setChecked(enlarge->isChecked() && !gallery->isHidden()); },
        Qt::QueuedConnection);
    const auto turnTab = [this](int by) {
        m_workspace.setCurrent((m_workspace.currentIndex() + m_tabs->count() + by) % m_tabs->count());
    };
    view->addActions(
        {gallery->toggleViewAction(), enlarge,
         makeAction(view, "view.start", Tr::tr("Start &page"), {}, {}, [this] { showStartPage(); }),
         makeAction(view, "view.reset", Tr::tr("&Reset the layout"), {}, {},
                    [this, enlarge] {
                        enlarge->setChecked(false);
                        m_editors->resetLayout();
                    }),
         makeAction(view, "view.next-tab", Tr::tr("&Next tab"), {}, Qt::CTRL | Qt::Key_Tab, [turnTab] { turnTab(1); }),
         makeAction(view, "view.previous-tab", Tr::tr("&Previous tab"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_Tab,
                    [turnTab] { turnTab(-1); })});
}

void MainWindow::addDialog(QMenu* menu, const QString& id, const QString& text, const std::function<QDialog*()>& make) {
    menu->addAction(makeAction(menu, id, text, {}, {},
                               [this, make, dialogs = std::make_shared<std::map<const Game*, QPointer<QDialog>>>()] {
                                   QPointer<QDialog>& dialog = (*dialogs)[&m_workspace.current().project().game()];
                                   if (dialog.isNull())
                                       dialog = make();
                                   dialog->show();
                                   dialog->raise();
                               }));
}

void MainWindow::showDocuments() {
    const Game& game = m_workspace.current().project().game();
    m_editors->showGame(game);
    if (!m_news.isActive()) {
        m_hint->setText(kitOf(game).words.hint);
        m_hint->setStyleSheet({});
    }
    QMenu* tools = findChild<QMenu*>("menu.tools");
    tools->menuAction()->setVisible(std::ranges::any_of(
        tools->actions(), [](const QAction* action) { return action->isVisible() && !action->isSeparator(); }));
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
        if (const Game& own = document.project().game(); m_tabs->tabData(i) != toQt(own.about.name)) {
            m_tabs->setTabData(i, toQt(own.about.name));
            m_tabs->setTabIcon(i, iconNamed(kitOf(own).words.icon));
        }
        m_tabs->setTabToolTip(i, document.home() != nullptr ? plainTip(Tr::tr("In %1").arg(document.home()->title()))
                                 : document.file().empty()  ? ""
                                                            : plainTip(toQt(utf8Of(document.file()))));
    }
    m_tabs->setCurrentIndex(m_workspace.currentIndex());
    const Document& current = m_workspace.current();
    const Collection* home = current.home();
    setWindowTitle(
        Tr::tr("%1[*] – Cairn")
            .arg(QString(current.title() + (home != nullptr ? " – " + home->title() : "")).replace("[*]", "[*][*]")));
    if (const auto* page = findChild<QWidget*>("start page"); page != nullptr && !page->isHidden())
        setWindowTitle("Cairn[*]");
    setWindowModified(home != nullptr ? home->modified() : current.modified());
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!m_files.confirmQuit()) {
        event->ignore();
        return;
    }
    m_autosaver.quit();
    QSettings().setValue("window/geometry", saveGeometry());
    m_editors->writeLayouts();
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

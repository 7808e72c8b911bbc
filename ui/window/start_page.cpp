#include "window/start_page.h"

#include "document/game_kit.h"
#include "widgets/controls.h"

#include <QFileInfo>
#include <QKeyEvent>
#include <QSettings>
#include <QToolButton>

namespace cairn::ui {
namespace {

constexpr QSize kExamplePicture(196, 132);

QLabel* headingOf(const QString& text, double scale) {
    QLabel* label = makeLabel(text);
    label->setFont(scaledFont(scale, true));
    return label;
}

} // namespace

StartPage::StartPage(QWidget* window, Workspace& workspace, const std::function<void(const Path&)>& open)
    : Cover(window), m_workspace(workspace) {
    setObjectName("start page");
    const Game::Names& about = gameKits().front()->game.about;
    QBoxLayout* page = column(
        {1, headingOf("Cairn", 2.6),
         makeLabel(Tr::tr("Design %1 levels that stand, and see why they are easy or hard.").arg(toQt(about.title))),
         row({makeChoice("file.new-" + toQt(about.name), "design", Tr::tr("Draw"),
                         Tr::tr("Sketch a building, and get it in real blocks.")),
              makeChoice("gallery.enlarge", "dice", Tr::tr("Browse"), Tr::tr("Pick from what the generators make.")),
              makeChoice("file.open", "open", Tr::tr("Open"), Tr::tr("A level, a project, a pack or a picture."))}),
         headingOf(Tr::tr("Examples"), 1.15), makeExamples(), makeRecent(open), 2});
    page->setSpacing(12);
    QWidget* middle = widgetOf(page);
    middle->setMaximumWidth(4 * kExamplePicture.width() + 110);
    QBoxLayout* all = row({1, middle, 1});
    all->setStretchFactor(middle, 100);
    setLayout(all);
    connect(&workspace, &Workspace::switched, this, &QWidget::close);
    show();
}

QWidget* StartPage::makeChoice(const QString& action, const QString& icon, const QString& title, const QString& text) {
    QPushButton* button = makeButton("start " + icon, {}, [this, action] {
        QAction* chosen = actionWithId(*parentWidget(), action);
        close();
        chosen->trigger();
    });
    button->setAccessibleName(title);
    button->setAccessibleDescription(text);
    auto* picture = new QLabel;
    picture->setPixmap(iconNamed(icon).pixmap(QSize(36, 36), devicePixelRatioF()));
    QBoxLayout* words = column({1, headingOf(title, 1.3), makeLabel(text), 1});
    words->setSpacing(2);
    QBoxLayout* face = row({picture, words});
    face->setStretchFactor(words, 1);
    face->setSpacing(12);
    face->setContentsMargins(16, 8, 12, 8);
    button->setLayout(face);
    button->setMinimumHeight(6 * fontMetrics().height());
    return button;
}

QLayout* StartPage::makeExamples() {
    QBoxLayout* examples = row({});
    for (const GameKit* kit : gameKits())
        for (const GameProject& example : kit->examples()) {
            auto* button = new QToolButton;
            QPixmap picture =
                QPixmap::fromImage(kit->game.picture(example.content(), kExamplePicture * devicePixelRatioF()));
            picture.setDevicePixelRatio(devicePixelRatioF());
            button->setObjectName(QString("example %1").arg(examples->count()));
            button->setIcon(picture);
            button->setIconSize(kExamplePicture);
            button->setText(toQt(example.provenance.label));
            button->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
            button->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
            connect(button, &QToolButton::clicked, this,
                    [this, example] { m_workspace.add(example).disposable = true; });
            examples->addWidget(button);
        }
    return examples;
}

QWidget* StartPage::makeRecent(const std::function<void(const Path&)>& open) {
    constexpr qsizetype kMostRecent = 4;
    const QStringList files = QSettings().value("recent").toStringList().mid(0, kMostRecent);
    QBoxLayout* buttons = row({});
    for (const QString& file : files) {
        const QString name =
            fontMetrics().elidedText(QFileInfo(file).fileName(), Qt::ElideMiddle, kExamplePicture.width());
        QPushButton* button = makeButton("recent file", QString(name).replace("&", "&&"), [this, open, file] {
            close();
            open(toPath(file));
        });
        button->setToolTip(plainTip(file));
        buttons->addWidget(button);
    }
    buttons->addStretch();
    QWidget* recent = widgetOf(column({headingOf(Tr::tr("Recent"), 1.15), buttons}));
    recent->setHidden(files.empty());
    return recent;
}

void StartPage::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        close();
}

} // namespace cairn::ui

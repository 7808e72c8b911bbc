#include "window/help.h"

#include "document/game_kit.h"
#include "widgets/tr.h"
#include <QDialog>
#include <QTextBrowser>

namespace cairn::ui {

namespace {

/// Its pictures shrink to the page.
class Manual : public QTextBrowser {
public:
    static constexpr int kPageWidth = 900;

    QVariant loadResource(int type, const QUrl& name) override {
        QVariant resource = QTextBrowser::loadResource(type, name);
        if (type != QTextDocument::ImageResource)
            return resource;
        QImage picture = QImage::fromData(resource.toByteArray());
        picture.setDevicePixelRatio(std::max(1.0, picture.width() / (kPageWidth - 80.0)));
        return picture;
    }
};

QDialog* makeManual(QWidget* window) {
    auto* dialog = new QDialog(window);
    dialog->setWindowTitle(Tr::tr("Cairn's guide"));
    auto* pages = new Manual;
    pages->setObjectName("manual");
    pages->setAccessibleName(dialog->windowTitle());
    pages->setOpenExternalLinks(true);
    pages->document()->setDocumentMargin(20);
    pages->setSource(QUrl("qrc:/docs/guide.md"));
    QPushButton* back = makeButton("manual back", Tr::tr("Back"), [pages] { pages->backward(); });
    back->setEnabled(false);
    QObject::connect(pages, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    dialog->setLayout(column(
        {row({back,
              makeButton("tutorial", Tr::tr("Tutorial"), [pages] { pages->setSource(QUrl("qrc:/docs/tutorial.md")); }),
              1}),
         pages}));
    dialog->resize(Manual::kPageWidth, 660);
    return dialog;
}

} // namespace

void addHelpActions(QMenu* menu, const Workspace& workspace) {
    QWidget* window = menu->parentWidget()->window();
    menu->addAction(makeDialogAction(menu, "help.guide", Tr::tr("&Guide"), [window] { return makeManual(window); }));
    menu->actions().back()->setShortcut(QKeySequence::HelpContents);
    menu->addAction(
        makeAction(menu, "help.keys", Tr::tr("&Keys and mouse"), {}, Qt::CTRL | Qt::Key_Slash, [window, &workspace] {
            showMessage(window, QMessageBox::NoIcon,
                        Tr::tr("%1\n\nGallery\nDouble-click to open. Right-click for more.")
                            .arg(kitOf(workspace.current().project().game()).words.keys));
        }));
    menu->addAction(makeAction(menu, "help.about", Tr::tr("&About Cairn"), {}, {}, [window] {
        QStringList games;
        for (const Game* game : gameTable())
            games << toQt(game->about.title);
        showMessage(window, QMessageBox::NoIcon,
                    Tr::tr("Cairn %1\nA level designer for %2.\nMIT licence.")
                        .arg(QApplication::applicationVersion(), QLocale(QLocale::English).createSeparatedList(games)));
    }));
}

} // namespace cairn::ui

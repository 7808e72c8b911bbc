#include "gallery/gallery_panel.h"

#include "document/game_kit.h"
#include "gallery/filter_bar.h"
#include "gallery/library.h"
#include "gallery/script_dialog.h"
#include "learn/script.h"
#include "learn/shipped.h"
#include "widgets/tr.h"

#include <QSettings>

namespace cairn::ui {
namespace {

constexpr int kKindRole = Qt::UserRole + 1;
constexpr const char* kModelsKey = "gallery/models";
/// Before a model's name, among the sources.
constexpr const char* kWholePrefix = "whole:";

/// In a designer's words. Its tooltip has the name that commands take.
QString titleOfShipped(const std::string& name) {
    for (const GameKit* kit : gameKits())
        if (kit->words.models.contains(name))
            return kit->words.models.at(name);
    return toQt(name);
}

QString titleOfModel(const Path& file) {
    // The user has named those that Cairn keeps.
    return toQt(
        utf8Of(file.parent_path() == userFolder("models") ? file.stem() : file.parent_path().filename() / file.stem()));
}

} // namespace

GalleryPanel::GalleryPanel(Workspace& workspace) : m_workspace(workspace) {
    addSources();
    m_seed->setPrefix(Tr::tr("Seed "));
    m_seed->setToolTip(Tr::tr("Each seed is another endless row of levels, and always the same one"));
    m_blend->setObjectName("blend");
    m_blend->setToolTip(Tr::tr("Slide from one level to the other"));
    m_blend->setMinimumWidth(120);
    m_blend->setAccessibleName(m_blend->toolTip());
    m_seed->setAccessibleName(Tr::tr("Seed"));
    m_blend->hide();
    m_wishes->hide();
    QToolBar* history = makeToolBar();
    for (const auto& [name, text, keys, way] : {std::tuple{"back", Tr::tr("Back"), QKeySequence::Back, -1},
                                                {"forward", Tr::tr("Forward"), QKeySequence::Forward, 1}}) {
        history->addAction(makeAction(this, QString("gallery.") + name, text, name, keys, [this, by = way] {
            m_trail.go(by);
            showCurrent();
        }));
    }
    QToolBar* bar = makeToolBar();
    addActions(bar);
    QLabel* status = makeElidedLabel("gallery status");
    QBoxLayout* top = row({history, m_source, m_seed, bar, m_blend, m_blendShare, status, makeFilterBar(m_view)});
    top->setStretchFactor(status, 1);
    QBoxLayout* tasks = row({makeTaskBar(m_loading), makeTaskBar(m_glimpsing)});
    QBoxLayout* body = row({m_wishes, m_view});
    body->setStretchFactor(m_view, 1);
    setLayout(column({top, body}));
    layout()->setContentsMargins(4, 0, 4, 0);
    layout()->setSpacing(2);
    // Over the thumbnails, so that they keep their size.
    m_view->setLayout(column({tasks, 1}));

    connect(m_view, &GalleryView::statusChanged, status, &QLabel::setText);
    connect(m_source, &QComboBox::activated, this, &GalleryPanel::chooseSource);
    connect(m_seed, &QSpinBox::valueChanged, this, [this] {
        const bool browsing = !m_trail.empty() && m_trail.current().kind == Source::Kind::Model;
        if (browsing && m_trail.current().whole) {
            showWholeLevels(m_trail.current().key);
            return;
        }
        showModel(browsing ? m_trail.current().key.toStdString() : modelNameFor(*m_game));
    });
    connect(m_wishes, &WishForm::changed, this, [this] {
        m_trail.current().wishes = m_wishes->wishes();
        showCurrent();
    });
    connect(&workspace, &Workspace::switched, this, &GalleryPanel::followGame);
    connect(m_view, &QListView::activated, this, [this] { openSelected(); });
    connect(m_blend, &QSlider::valueChanged, this, [this](int step) {
        m_blendShare->setText(QString("%1%").arg(100 * step / std::max(1, m_blend->maximum())));
        m_view->selectFromFeed(step);
        openSelected(true);
    });
}

void GalleryPanel::followGame() {
    const Game& game = m_workspace.current().project().game();
    if (std::exchange(m_game, &game) == &game || m_trail.empty())
        return;
    const Source::Kind kind = m_trail.current().kind;
    if (kind == Source::Kind::Model ? m_loading.busy() || !m_model.isFor(game)
                                    : kind == Source::Kind::Result && m_view->game() != &game)
        showModel(modelNameFor(game));
}

void GalleryPanel::addSources() {
    m_source->setObjectName("gallery source");
    m_source->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_source->setAccessibleName(Tr::tr("What the gallery shows"));
    m_source->setMinimumContentsLength(15);
    m_source->setMaxVisibleItems(20);
    const auto add = [&](const QString& title, const QString& kind, const QString& value) {
        m_source->addItem(title, value);
        m_source->setItemData(m_source->count() - 1, kind, kKindRole);
        if (kind == "model")
            m_source->setItemData(m_source->count() - 1, Tr::tr("Made by the model %1").arg(value), Qt::ToolTipRole);
    };
    for (const Game* game : gameTable())
        if (!game->about.wholeLevelModel.empty())
            add(Tr::tr("Whole levels"), "whole", kWholePrefix + toQt(game->about.wholeLevelModel));
    // Earlier weights are shipped only for what was made with them.
    for (const ShippedModel& shipped : shippedModels())
        if (!shipped.superseded())
            add(titleOfShipped(shipped.name), "model", toQt(shipped.name));
    add(Tr::tr("My library"), "folder", toQt(utf8Of(userFolder("library"))));
    add(Tr::tr("Load a model…"), "ask model", {});
    add(Tr::tr("Open a folder…"), "ask folder", {});
    // One on a disk that is not there today stays in the settings.
    for (const QString& file : QSettings().value(kModelsKey).toStringList())
        if (QFile::exists(file))
            listSource(titleOfModel(toPath(file)), "model", file);
}

int GalleryPanel::listSource(const QString& title, const QString& kind, const QString& value) {
    if (const int listed = value.isEmpty() ? -1 : m_source->findData(value); listed >= 0)
        return listed;
    const int row = m_source->findData("ask model", kKindRole);
    m_source->insertItem(row, title, value);
    m_source->setItemData(row, kind, kKindRole);
    m_source->setItemData(row, plainTip(value), Qt::ToolTipRole);
    return row;
}

void GalleryPanel::rememberModel(const Path& file) {
    const QString name = QFileInfo(file).absoluteFilePath();
    if (const QStringList models = QSettings().value(kModelsKey).toStringList(); !models.contains(name))
        QSettings().setValue(kModelsKey, models + QStringList{name});
    listSource(titleOfModel(file), "model", name);
}

void GalleryPanel::chooseSource() {
    const QString kind = m_source->currentData(kKindRole).toString();
    QString value = m_source->currentData().toString();
    m_source->setCurrentIndex(m_shownSource);
    if (kind == "ask model")
        value = QFileDialog::getOpenFileName(
            this, Tr::tr("Load a model"), {},
            Tr::tr("Cairn model (*%1);;TorchScript generator (*.pt *.pth *.ts)").arg(kModelExtension));
    else if (kind == "ask folder")
        value = QFileDialog::getExistingDirectory(this, Tr::tr("Open a folder of levels"));
    if (value.isEmpty())
        return;
    if (kind == "whole")
        showWholeLevels(value.section(':', 1));
    else if (kind.endsWith("model") && isScript(toPath(value)))
        showScript(toPath(value));
    else if (kind.endsWith("model"))
        showModel(value.toStdString());
    else
        showFolder(toPath(value));
}

void GalleryPanel::showScript(const Path& file) {
    if (const std::optional<ScriptChoice> choice = askToRunScript(this, file))
        m_loading.start(
            [file, how = *choice](const Progress&) {
                allowScriptedGenerator(file, how.encoding, how.latentSize);
                return file;
            },
            [this](const Path& allowed) { showModel(utf8Of(allowed)); });
}

void GalleryPanel::nameSource(const Source& source) {
    const bool result = source.kind == Source::Kind::Result;
    m_source->removeItem(m_source->findData("result", kKindRole));
    m_shownSource = result ? listSource(source.title, "result", {})
                           : listSource(source.title, source.kind == Source::Kind::Model ? "model" : "folder",
                                        (source.whole ? kWholePrefix : "") + source.key);
    m_source->setCurrentIndex(m_shownSource);
}

void GalleryPanel::withModel(const std::string& name, const std::function<void()>& then, const std::string& weights) {
    // A file may have been trained further since it was loaded, so only a shipped model is kept.
    if (m_model.sampler &&
        (weights.empty() ? m_model.name == name && !std::filesystem::exists(name) : m_model.weights == weights)) {
        then();
        return;
    }
    m_loading.start([=](const Progress&) { return LoadedModel::named(modelWithWeights(name, weights)); },
                    [this, then](LoadedModel loaded) {
                        m_model = std::move(loaded);
                        m_lastModels[&gameOf(m_model.sampler->network().model())] = m_model.name;
                        then();
                    });
}

void GalleryPanel::showModel(const std::string& model) {
    const bool same = !m_trail.empty() && m_trail.current().key == toQt(model) && !m_trail.current().whole;
    visit({Source::Kind::Model, titleOfModel(model), toQt(model), m_seed->value(),
           same ? m_trail.current().wishes : std::vector<std::string>()});
}

void GalleryPanel::showWholeLevels(const QString& model) {
    const bool same = !m_trail.empty() && m_trail.current().whole;
    visit({.kind = Source::Kind::Model,
           .title = Tr::tr("Whole levels"),
           .key = model,
           .seed = m_seed->value(),
           .wishes = same ? m_trail.current().wishes : std::vector<std::string>(),
           .whole = true});
}

void GalleryPanel::showFolder(const Path& folder) {
    visit({Source::Kind::Folder, toQt(utf8Of(folder.filename())), toQt(utf8Of(folder)), m_seed->value()});
}

void GalleryPanel::showFeed(const QString& title, Feed feed, const QString& key, bool blends) {
    Source* earlier = m_trail.result(key);
    if (earlier == nullptr) {
        visit({Source::Kind::Result, title, key, m_seed->value(), {}, std::move(feed), blends});
        return;
    }
    earlier->feed = std::move(feed);
    if (earlier == &m_trail.current())
        showCurrent();
}

void GalleryPanel::visit(Source source) {
    m_trail.visit(std::move(source));
    showCurrent();
}

void GalleryPanel::showCurrent() {
    const Source source = m_trail.current();
    m_loading.cancel();
    nameSource(source);
    actionWithId(*this, "gallery.back")->setEnabled(m_trail.canGo(-1));
    actionWithId(*this, "gallery.forward")->setEnabled(m_trail.canGo(1));
    const QSignalBlocker quietSeed(m_seed);
    const QSignalBlocker quietBlend(m_blend);
    m_seed->setValue(source.seed);
    m_blend->setRange(0, static_cast<int>(source.feed.count.value_or(1)) - 1);
    m_blend->setValue(0);
    m_blend->setVisible(source.blends);
    m_blendShare->setText(source.blends ? "0%" : "");
    m_view->setFeed(source.feed);
    if (source.kind == Source::Kind::Model) {
        withModel(source.key.toStdString(), [this, source] {
            if (const Path file = toPath(source.key); file.is_absolute())
                rememberModel(file);
            m_wishes->showFields(source.whole ? m_model.sampler->wholeLevelFields() : m_model.sampler->wishFields(),
                                 source.wishes);
            m_view->setFeed((source.whole ? feedOfWholeLevels : feedOfSeed)(
                m_model, static_cast<std::uint64_t>(source.seed), source.wishes));
        });
        return;
    }
    m_wishes->hide();
    if (source.kind == Source::Kind::Folder)
        m_loading.start(
            [folder = toPath(source.key), game = m_game](const Progress&) { return levelFilesOf(folder, *game); },
            [this, source](const Listing& listing) {
                m_view->setFeed(feedOfFiles(listing.files));
                if (!listing.passedOver.empty())
                    emit m_workspace.announced(source.title + ": " + toQt(listing.remark()));
            });
}

} // namespace cairn::ui

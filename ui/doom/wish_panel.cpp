#include "doom/wish_panel.h"

#include "document/game_kit.h"
#include "doom/walk.h"
#include "widgets/chance.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

/// A slider counts in these.
constexpr double kWishStep = 0.01;
constexpr Scale kDifficulty{"difficulty", "More keys, and more and tougher monsters", 1};

QString inPlainWords(const Scale& scale, double value) {
    if (scale.whole)
        return QString::number(qRound(value));
    if (scale.usualMost > 10)
        return Tr::tr("%1 units").arg(qRound(value * doom::kUnitsPerPixel / 50) * 50);
    const double share = (value - scale.usualLeast) / (scale.usualMost - scale.usualLeast);
    return QStringList{"very low", "low", "middling", "high",
                       "very high"}[std::clamp(static_cast<int>(5 * share), 0, 4)];
}

} // namespace

WishPanel::WishPanel(Workspace& workspace, GalleryPanel* gallery) : m_workspace(workspace), m_gallery(gallery) {
    m_outline->brushSize = 4;
    m_outline->rectangles = true;
    m_outline->setMinimumHeight(64);
    m_outline->dab = [](GameProject& project, Pixel place, bool erasing) {
        if (project.sketch.contains(place.x, place.y))
            project.sketch.at(place.x, place.y) = erasing ? 0 : 1;
    };
    m_outline->draw = [this](QPainter& painter) {
        const QRect page = painter.transform().mapRect(m_outline->image().rect());
        painter.save();
        painter.resetTransform();
        painter.setPen(QColor(0xB0, 0xB4, 0xBC));
        if (std::ranges::count(m_workspace.current().project().sketch.values, 1) == 0)
            painter.drawText(page, Qt::AlignCenter | Qt::TextWordWrap,
                             Tr::tr("Drag here to sketch rooms.\nThe right button erases."));
        painter.restore();
    };
    QPushButton* likeSketch =
        makeButton("generate like my sketch", Tr::tr("Generate like my sketch"), [this] { generate(true); });
    likeSketch->setToolTip(Tr::tr("The maps keep its outline, and the model fills in the rooms"));
    setLayout(column({m_outline, makeSliders(),
                      row({makeButton("generate", Tr::tr("Generate"), [this] { generate(false); }), likeSketch})}));
    connect(&workspace, &Workspace::changed, this, &WishPanel::showProject);
}

QLayout* WishPanel::makeSliders() {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(0);
    std::vector scales(doom::conditionTable().begin(), doom::conditionTable().end());
    scales.push_back(kDifficulty);
    for (const Scale& scale : scales) {
        const WishRow wish =
            m_rows.emplace_back(WishRow{scale, new QCheckBox(kitOf(doomGame()).captionOfMeasure(scale.name)),
                                        new QSlider(Qt::Horizontal), new QLabel("any")});
        wish.shown->setMinimumWidth(fontMetrics().horizontalAdvance("0000 units"));
        wish.value->setAccessibleName(wish.wanted->text());
        wish.wanted->setToolTip(toQt(scale.summary));
        wish.value->setObjectName("wish " + toQt(scale.name));
        wish.value->setRange(qRound(scale.usualLeast / kWishStep), qRound(scale.usualMost / kWishStep));
        wish.value->setSingleStep(std::max(1, wish.value->maximum() / 60));
        wish.value->setPageStep(wish.value->maximum() / 10);
        wish.value->setValue(wish.value->maximum() / 2);
        connect(wish.wanted, &QCheckBox::clicked, this, [this, wish](bool on) { store(wish, on); });
        connect(wish.value, &QSlider::valueChanged, this, [this, wish] { store(wish, true); });
        connect(wish.value, &QSlider::sliderReleased, this, [this, wish] { store(wish, true); });
        for (int place = 0; QWidget * part : std::initializer_list<QWidget*>{wish.wanted, wish.value, wish.shown})
            grid->addWidget(part, static_cast<int>(m_rows.size()), place++);
    }
    return grid;
}

void WishPanel::store(const WishRow& wish, bool wanted) {
    Document& document = m_workspace.current();
    const double value = wish.value->value() * kWishStep;
    document.previewChange([&](GameProject& project) {
        if (wanted)
            project.wishes[std::string(wish.scale.name)] = value;
        else
            project.wishes.erase(std::string(wish.scale.name));
    });
    if (!wish.value->isSliderDown())
        document.commit(Tr::tr("Set %1").arg(wish.wanted->text().toLower()));
}

void WishPanel::showProject() {
    const GameProject& project = m_workspace.current().project();
    if (&project.game() != &doomGame())
        return;
    QImage image(project.sketch.width, project.sketch.height, QImage::Format_RGB32);
    forEachPixel(project.sketch, [&](int x, int y) {
        image.setPixel(x, y, project.sketch.at(x, y) != 0 ? qRgb(0xC8, 0xC0, 0xB0) : qRgb(0x2C, 0x2E, 0x36));
    });
    m_outline->setImage(image);
    for (const WishRow& wish : m_rows) {
        const auto found = project.wishes.find(std::string(wish.scale.name));
        const bool wanted = found != project.wishes.end();
        const QSignalBlocker quiet(wish.value);
        wish.wanted->setChecked(wanted);
        wish.value->setValue(wanted ? qRound(std::clamp(found->second, -1e6, 1e6) / kWishStep)
                                    : wish.value->maximum() / 2);
        wish.shown->setText(wanted ? inPlainWords(wish.scale, wish.value->value() * kWishStep) : "any");
    }
}

void WishPanel::generate(bool inShape) {
    const GameProject& project = m_workspace.current().project();
    if (inShape && !attempt(this, [&] { static_cast<void>(doom::wishesOf(project.sketch)); }))
        return;
    doom::Commission commission{.outline = inShape ? project.sketch : Labels(), .samples = 4};
    for (std::size_t i = 0; i < m_rows.size(); ++i) {
        if (!m_rows[i].wanted->isChecked())
            continue;
        const double value = m_rows[i].value->value() * kWishStep;
        if (i < doom::kConditionCount)
            commission.wishes[i] = value;
        else
            commission.difficulty = value;
    }
    m_gallery->withModel(m_gallery->modelNameFor(doomGame()), [this, commission, inShape] {
        const LoadedModel model = m_gallery->model();
        const auto* generator = generatorOf<doom::Generator>(model.sampler.get());
        if (generator == nullptr || (!generator->conditional() && commission.wishes != doom::Wishes())) {
            showMessage(this, QMessageBox::Information,
                        Tr::tr("The gallery's model is unconditional, so it takes no features."));
            return;
        }
        const std::uint64_t seed = chance().generate();
        m_gallery->showFeed(
            inShape ? Tr::tr("Like my sketch") : Tr::tr("As asked"),
            {std::nullopt, [=](std::size_t index, const Progress& progress) {
                 const doom::Map map = doom::mapFor(*generator, seed, index, commission);
                 GalleryItem item = GalleryItem::of(doomGame().judge(map, progress),
                                                    {Tr::tr("Map %1").arg(index + 1).toStdString(), model.name});
                 if (inShape && doom::overlapOf(map, commission.outline) < 0.8)
                     item.misses.push_back(
                         Tr::tr("strays from the sketch, where that is thin or in parts").toStdString());
                 return item;
             }});
    });
}

} // namespace cairn::ui

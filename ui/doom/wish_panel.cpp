#include "doom/wish_panel.h"

#include "document/game_kit.h"

namespace cairn::ui {
namespace {

/// A slider counts in these.
constexpr double kWishStep = 0.01;

} // namespace

WishPanel::WishPanel(Workspace& workspace, GalleryPanel* gallery) : m_workspace(workspace), m_gallery(gallery) {
    m_outline->brushSize = 4;
    m_outline->rectangles = true;
    m_outline->dab = [](Project& project, Pixel place, bool erasing) {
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
                             "Drag here to sketch rooms.\nThe right button erases.");
        painter.restore();
    };
    QPushButton* likeSketch = makeButton("Generate like my sketch", [this] {
        if (attempt(this, [this] { takeSketch(); }))
            generate();
    });
    likeSketch->setToolTip("Takes the sketch's seven features. The results share those, not its exact shape.");
    setLayout(column({m_outline, makeSliders(), row({makeButton("Generate", [this] { generate(); }), likeSketch})}));
    connect(&workspace, &Workspace::changed, this, &WishPanel::showSketch);
}

QLayout* WishPanel::makeSliders() {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(0);
    for (const Scale& scale : doom::conditionTable()) {
        const WishRow wish = m_rows.emplace_back(
            WishRow{new QCheckBox(kitOf(doomGame()).captionOfMeasure(scale.name)), new QSlider(Qt::Horizontal)});
        auto* shown = new QLabel("any");
        shown->setMinimumWidth(fontMetrics().horizontalAdvance("-0.00"));
        wish.wanted->setToolTip(toQt(scale.summary));
        wish.value->setObjectName("wish " + toQt(scale.name));
        wish.value->setRange(qRound(scale.usualLeast / kWishStep), qRound(scale.usualMost / kWishStep));
        wish.value->setSingleStep(std::max(1, wish.value->maximum() / 60));
        wish.value->setPageStep(wish.value->maximum() / 10);
        wish.value->setValue(wish.value->maximum() / 2);
        const auto show = [=, decimals = scale.usualMost > 10 ? 0 : 2] {
            shown->setText(wish.wanted->isChecked() ? QString::number(wish.value->value() * kWishStep, 'f', decimals)
                                                    : "any");
        };
        connect(wish.wanted, &QCheckBox::toggled, this, show);
        connect(wish.value, &QSlider::valueChanged, this, [=] {
            wish.wanted->setChecked(true);
            show();
        });
        for (int place = 0; QWidget * part : std::initializer_list<QWidget*>{wish.wanted, wish.value, shown})
            grid->addWidget(part, static_cast<int>(m_rows.size()), place++);
    }
    return grid;
}

void WishPanel::showSketch() {
    const Project& project = m_workspace.current().project();
    if (!project.map)
        return;
    QImage image(project.sketch.width, project.sketch.height, QImage::Format_RGB32);
    forEachPixel(project.sketch, [&](int x, int y) {
        image.setPixel(x, y, project.sketch.at(x, y) != 0 ? qRgb(0xC8, 0xC0, 0xB0) : qRgb(0x2C, 0x2E, 0x36));
    });
    m_outline->setImage(image);
}

void WishPanel::takeSketch() {
    const doom::Wishes wishes = doom::wishesOf(m_workspace.current().project().sketch);
    for (std::size_t i = 0; i < wishes.size(); ++i) {
        m_rows[i].value->setValue(qRound(*wishes[i] / kWishStep));
        m_rows[i].wanted->setChecked(true);
    }
}

void WishPanel::generate() {
    doom::Wishes wishes;
    for (std::size_t i = 0; i < wishes.size(); ++i)
        if (m_rows[i].wanted->isChecked())
            wishes[i] = m_rows[i].value->value() * kWishStep;
    m_gallery->withModel(m_gallery->modelNameFor(doomGame()), [this, wishes] {
        const LoadedModel model = m_gallery->model();
        const auto* generator = generatorOf<doom::Generator>(model.sampler.get());
        if (generator == nullptr || !generator->conditional()) {
            showMessage(this, QMessageBox::Information,
                        "The gallery's model is unconditional, so it takes no features.");
            return;
        }
        const std::uint64_t seed = QRandomGenerator::global()->generate();
        m_gallery->showFeed("As asked", feedOfLatents(model, "Map", [=](std::size_t index) {
                                return generator->latentOf(generator->noiseOf(seed, index),
                                                           generator->conditionsFor(seed, index, wishes));
                            }));
    });
}

} // namespace cairn::ui

#include "birds/decoding/before_after.h"

#include "birds/study/tuning.h"
#include "document/game_kit.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

constexpr std::size_t kCompared = 3;
constexpr QSize kComparedSize(124, 96);

bool drawsImages(const Sampler* sampler) {
    const auto* generator = generatorOf<Generator>(sampler);
    return generator != nullptr && generator->model().network.kind() == NetworkKind::Images;
}

struct Comparison {
    std::shared_ptr<const Sampler> sampler;
    /// Before and after, in turn.
    std::vector<std::pair<QImage, QString>> cells;

    void add(const Latent& latent, DecodeOptions options, const Progress& progress) {
        const Generator& generator = *generatorOf<Generator>(sampler.get());
        options.pixelSize = generator.model().pixelSize;
        const Sample sample = generator.sampleOf(latent, options, progress);
        const double alike = likenessToImage(sample.level, {sample.image, &generator.encoding()}, options);
        cells.emplace_back(birdsGame().picture(sample.level, kComparedSize * 2),
                           Tr::tr("%1\n%2 blocks, %3% alike")
                               .arg(toQt(wordFor(sample.outcome)))
                               .arg(countOf(sample.level.pieces, PieceKind::Block))
                               .arg(qRound(100 * alike)));
        cells.back().first.setDevicePixelRatio(2);
    }
};

} // namespace

BeforeAfter::BeforeAfter(LevelDesk& desk, const GalleryPanel* gallery) : m_desk(desk), m_gallery(gallery) {
    setObjectName("before and after");
    setToolTip(
        Tr::tr("The outputs that are selected in the gallery, or else the first ones of a model that draws images"));
    m_grid->addWidget(new QLabel(Tr::tr("<b>Default</b>")), 0, 0);
    m_grid->addWidget(new QLabel(Tr::tr("<b>Your settings</b>")), 0, 1);
    m_grid->setVerticalSpacing(1);
    for (int i = 0; i < 2 * static_cast<int>(kCompared); ++i) {
        const auto [picture, caption] = m_cells.emplace_back(new QLabel, makeLabel({}, Tr::tr("compared %1").arg(i)));
        m_grid->addWidget(picture, 1 + i / 2 * 2, i % 2);
        m_grid->addWidget(caption, 2 + i / 2 * 2, i % 2);
    }
    setLayout(column({m_grid, makeTaskBar(m_task)}));
    layout()->setContentsMargins({});
    connect(&desk, &LevelDesk::changed, this, &BeforeAfter::compare);
    connect(gallery->view()->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        m_compared.reset();
        compare();
    });
}

void BeforeAfter::showEvent(QShowEvent* /*event*/) {
    compare();
}

void BeforeAfter::compare() {
    const DecodeOptions options = m_desk.current().project().birds().decoding;
    if (!isVisible() || std::exchange(m_compared, options) == options)
        return;
    std::shared_ptr<const Sampler> sampler =
        drawsImages(m_gallery->model().sampler.get()) ? m_gallery->model().sampler : m_sampler;
    std::vector<Latent> latents;
    for (const GalleryItem& item : m_gallery->selectedItems())
        if (sampler && item.sampler == sampler && latents.size() < kCompared)
            latents.push_back(item.provenance.latent);
    m_task.start(
        [sampler, latents, options](const Progress& progress) {
            Comparison comparison{sampler ? sampler : loadSampler(kDefaultModel)};
            for (std::size_t i = 0; i < (latents.empty() ? kCompared : latents.size()); ++i)
                for (const DecodeOptions& settings : {DecodeOptions(), options})
                    comparison.add(latents.empty() ? comparison.sampler->latentOf(1, i) : latents[i], settings,
                                   progress.silent());
            return comparison;
        },
        [this](Comparison comparison) {
            m_sampler = comparison.sampler;
            comparison.cells.resize(m_cells.size());
            for (std::size_t i = 0; i < m_cells.size(); ++i) {
                m_cells[i].first->setPixmap(QPixmap::fromImage(comparison.cells[i].first));
                m_cells[i].second->setText(comparison.cells[i].second);
            }
        });
}

} // namespace cairn::ui

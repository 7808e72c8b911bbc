#include "birds/research/compare_page.h"

#include "birds/model/level_words.h"
#include "common/text.h"
#include "widgets/table.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

std::vector<Measure> chartedMeasures() {
    std::vector<Measure> measures = measureTable();
    std::erase_if(measures, [](const Measure& measure) { return measure.cost > Measure::Cost::Simulation; });
    return measures;
}

std::string letterOf(std::size_t set) {
    return set == 0 ? "A" : "B";
}

} // namespace

ComparePage::ComparePage()
    : m_across(makeChoice("across", chartedMeasures())), m_up(makeChoice("up", chartedMeasures())),
      m_table(makeTable("statistics")) {
    choose(m_across, "height");
    choose(m_up, "density");
    nameControl(m_folders[0], "set A");
    nameControl(m_folders[1], "set B");
    m_folders[1]->setPlaceholderText(Tr::tr("Optional"));
    auto* grid = new QGridLayout;
    grid->addWidget(m_range, 0, 0);
    grid->addWidget(m_histogram, 0, 1);
    grid->addWidget(m_table, 1, 0);
    grid->addWidget(m_shapes, 1, 1);
    for (const int line : {0, 1}) {
        grid->setRowStretch(line, 1);
        grid->setColumnStretch(line, 1);
    }
    setLayout(column({row({new QLabel(Tr::tr("Set A")), folderField(m_folders[0]), new QLabel(Tr::tr("Set B")),
                           folderField(m_folders[1]), makeButton("measure", Tr::tr("Measure"), [this] { measure(); })}),
                      makeTaskBar(m_task), row({new QLabel(Tr::tr("Plot")), m_up, new QLabel("against"), m_across, 1}),
                      grid}));
    for (const QComboBox* box : {m_across, m_up})
        connect(box, &QComboBox::currentIndexChanged, this, &ComparePage::draw);
}

void ComparePage::measure() {
    std::vector<Path> folders;
    for (const QLineEdit* line : m_folders)
        if (!line->text().isEmpty())
            folders.push_back(toPath(line->text()));
    using Result = std::pair<std::vector<Statistics>, std::vector<std::string>>;
    m_task.start(
        [folders](const Progress& progress) {
            Result result;
            for (const Path& folder : folders) {
                const LevelSet set = readLevels(listFiles(folder, {".xml"}), progress);
                if (set.levels.empty())
                    throw FileError(folder, Tr::tr("has no levels that can be read").toStdString());
                result.first.push_back(statisticsOf(set.levels, Measure::Cost::Simulation, progress));
                result.second.insert(result.second.end(), set.errors.begin(), set.errors.end());
            }
            return result;
        },
        [this](Result result) {
            m_sets = std::move(result.first);
            showTable();
            draw();
            if (!result.second.empty())
                emit m_task.failed(Tr::tr("%1 left out, such as %2")
                                       .arg(toQt(counted(result.second.size(), "file")), toQt(result.second.front())));
        });
}

void ComparePage::showTable() {
    std::vector<Json> rows(m_sets.empty() ? 0 : m_sets.front().measures.size());
    for (std::size_t set = 0; set < m_sets.size(); ++set) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const Spread spread = Spread::of(m_sets[set].measures[i].values);
            rows[i]["measure"] = m_sets[set].measures[i].name;
            rows[i][Tr::tr("mean of %1").arg(toQt(letterOf(set))).toStdString()] = std::round(spread.mean * 100) / 100;
            rows[i][Tr::tr("sd of %1").arg(toQt(letterOf(set))).toStdString()] =
                std::round(spread.deviation * 100) / 100;
        }
    }
    fillTable(m_table, rows);
}

void ComparePage::draw() {
    if (m_sets.empty())
        return;
    constexpr int kBins = 10;
    const auto across = static_cast<std::size_t>(m_across->currentIndex());
    const auto up = static_cast<std::size_t>(m_up->currentIndex());
    double most = 0;
    for (const Statistics& set : m_sets)
        most = std::max(most, Spread::of(set.measures[across].values).most);
    const double step =
        measureTable()[across].whole ? std::floor(most / kBins) + 1 : (std::floor(most * 10 / kBins) + 1) / 10;
    std::vector<Series> clouds;
    std::vector<Series> bins;
    std::vector<Series> shapes;
    for (const Statistics& set : m_sets) {
        const QString name = Tr::tr("%1 (%2 levels)").arg(toQt(letterOf(clouds.size()))).arg(set.levels);
        clouds.push_back({name});
        bins.push_back({name, QList<QPointF>(kBins)});
        shapes.push_back({name});
        for (std::size_t i = 0; i < set.levels; ++i) {
            const double value = set.measures[across].values[i];
            clouds.back().points.append({value, set.measures[up].values[i]});
            bins.back().points[std::clamp(static_cast<int>(value / step), 0, kBins - 1)].ry() +=
                100 / static_cast<double>(set.levels);
        }
        for (const Column& shape : set.shapes)
            shapes.back().points.append({0, Spread::of(shape.values).mean});
    }
    QStringList edges;
    for (int bin = 0; bin < kBins; ++bin)
        edges << QString::number(bin * step);
    QStringList names;
    for (const BlockShape& shape : blockShapes())
        names << plainNameOf(shape.type) + (shape.upright ? " ↑" : "");
    names << Tr::tr("Other");
    m_range->showPoints(clouds, m_across->currentText(), m_up->currentText());
    m_histogram->showBars(bins, edges, m_across->currentText() + ", from", "% of levels");
    m_shapes->showBars(shapes, names, {}, Tr::tr("Blocks a level"));
}

} // namespace cairn::ui

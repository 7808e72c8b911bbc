#include "birds/research/dataset_dialog.h"

#include "birds/dataset/constructive.h"
#include "birds/research/compare_page.h"
#include "birds/study/round_trip.h"
#include "common/parallel.h"
#include "common/text.h"
#include "widgets/table.h"
#include "widgets/tr.h"

namespace cairn::ui {
namespace {

struct Preparation {
    std::vector<Path> folders;
    std::size_t made = 0;
    std::uint64_t seed = 1;
    bool split = false;
    DatasetFilters filters;
    bool balance = false;
    Path out;
};

QString prepare(const Preparation& job, const Progress& progress) {
    if (job.out.empty() || (std::filesystem::exists(job.out) && !std::filesystem::is_empty(job.out)))
        throw Error("Choose a new or empty folder to write to.");
    std::vector<NamedLevel> levels(job.made);
    parallelFor(
        job.made,
        [&](std::size_t i) { levels[i] = {"structure-" + zeroPadded(i, 5) + ".xml", constructStructure(job.seed, i)}; },
        progress);
    QStringList report;
    for (const Path& folder : job.folders) {
        const LevelSet set = readLevels(listFiles(folder, {".xml"}), progress);
        std::ranges::transform(set.errors, std::back_inserter(report), toQt);
        for (const NamedLevel& named : set.levels)
            for (const Level& part : job.split ? splitIntoStructures(named.level) : std::vector{named.level})
                levels.push_back({named.file, part});
    }
    const std::size_t before = levels.size();
    levels = filtered(std::move(levels), job.filters, progress);
    if (job.balance)
        levels = balancedByHeight(std::move(levels));
    writeLevels(job.out, levels, progress);
    report.prepend(Tr::tr("Wrote %1 of %2 levels.").arg(levels.size()).arg(before));
    return report.mid(0, 8).join('\n');
}

class PreparePage : public QWidget {
public:
    explicit PreparePage(GalleryPanel* gallery) {
        auto* form = new QFormLayout;
        form->addRow(Tr::tr("Levels"), folderField(m_first));
        form->addRow(Tr::tr("Merge with"), folderField(m_second));
        form->addRow(Tr::tr("Add structures built by rule"), row({m_made, new QLabel(Tr::tr("Seed")), m_seed, 1}));
        for (QCheckBox* step : {m_split, m_wood, m_standing, m_metadata, m_shape, m_balance})
            form->addRow({}, step);
        form->addRow(Tr::tr("Write to"), folderField(m_out));
        nameControl(m_first, "prepare levels");
        nameControl(m_second, "levels to merge with");
        nameControl(m_out, "prepare out");
        setLayout(column({form, row({makeButton("prepare", Tr::tr("Prepare"), [this, gallery] { start(gallery); }), 1}),
                          makeTaskBar(m_task), m_result, 1}));
    }

private:
    void start(GalleryPanel* gallery) {
        Preparation job{{},
                        static_cast<std::size_t>(m_made->value()),
                        static_cast<std::uint64_t>(m_seed->value()),
                        m_split->isChecked(),
                        {m_wood->isChecked(), m_standing->isChecked(), m_metadata->isChecked(), m_shape->isChecked()},
                        m_balance->isChecked(),
                        toPath(m_out->text())};
        for (const QLineEdit* folder : {m_first, m_second})
            if (!folder->text().isEmpty())
                job.folders.push_back(toPath(folder->text()));
        m_task.start([job](const Progress& progress) { return prepare(job, progress); },
                     [this, gallery, out = job.out](const QString& report) {
                         m_result->setText(report);
                         gallery->showFolder(out);
                     });
    }

    QLineEdit* m_first = new QLineEdit;
    QLineEdit* m_second = new QLineEdit;
    QLineEdit* m_out = new QLineEdit;
    QSpinBox* m_made = makeSpin("made", 0, 1000000, 0);
    QSpinBox* m_seed = makeSpin("made seed", 0, 999999, 1);
    QCheckBox* m_split = new QCheckBox(Tr::tr("Split levels into their structures"));
    QCheckBox* m_wood = new QCheckBox(Tr::tr("Turn every block into wood"));
    QCheckBox* m_standing = new QCheckBox(Tr::tr("Keep only what stands"));
    QCheckBox* m_metadata = new QCheckBox(Tr::tr("Drop twins in block counts and size"));
    QCheckBox* m_shape = new QCheckBox(Tr::tr("Drop twins in silhouette"));
    QCheckBox* m_balance = new QCheckBox(Tr::tr("Balance by height"));
    QLabel* m_result = makeLabel({}, "prepared");
    Task m_task;
};

class RoundTripPage : public QWidget {
public:
    RoundTripPage() {
        nameControl(m_folder, "round trip levels");
        setLayout(column({row({new QLabel(Tr::tr("Levels")), folderField(m_folder), new QLabel(Tr::tr("At most")),
                               m_count, makeButton("run", Tr::tr("Run"), [this] { start(); })}),
                          makeTaskBar(m_task), m_table}));
    }

private:
    void start() {
        m_task.start(
            [folder = toPath(m_folder->text()),
             most = static_cast<std::size_t>(m_count->value())](const Progress& progress) {
                std::vector<Path> files = listFiles(folder, {".xml"});
                files.resize(std::min(files.size(), most));
                const LevelSet set = readLevels(files, progress);
                std::vector<Json> rows;
                for (const RoundTrip& trip : roundTrips(set.levels, {}, {}, {}, progress))
                    rows.push_back(toJson(trip));
                return std::pair(rows, set.errors);
            },
            [this](const std::pair<std::vector<Json>, std::vector<std::string>>& result) {
                fillTable(m_table, result.first);
                if (!result.second.empty())
                    emit m_task.failed(
                        Tr::tr("%1 left out, such as %2")
                            .arg(toQt(counted(result.second.size(), "file")), toQt(result.second.front())));
            });
    }

    QLineEdit* m_folder = new QLineEdit;
    QSpinBox* m_count = makeSpin("round trip count", 1, 100000, 50);
    QTableWidget* m_table = makeTable("round trips");
    Task m_task;
};

} // namespace

QDialog* makeDatasetDialog(GalleryPanel* gallery, QWidget* parent) {
    auto* dialog = new QDialog(parent);
    dialog->setWindowTitle(Tr::tr("Datasets"));
    dialog->resize(1040, 660);
    auto* pages = new QTabWidget;
    pages->addTab(new ComparePage, Tr::tr("Compare"));
    pages->addTab(new PreparePage(gallery), Tr::tr("Prepare"));
    pages->addTab(new RoundTripPage, Tr::tr("Round trip"));
    dialog->setLayout(column({pages}));
    return dialog;
}

} // namespace cairn::ui

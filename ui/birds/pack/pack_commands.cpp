#include "birds/pack/pack_commands.h"

#include "birds/level/foreign.h"
#include "birds/pack/campaign.h"
#include "birds/pack/campaign_dialog.h"
#include "birds/pack/smoothing.h"
#include "common/outputs.h"
#include "common/text.h"
#include "document/saving.h"
#include "games/companions.h"
#include "learn/shipped.h"
#include "widgets/chance.h"
#include "widgets/controls.h"

#include <QFileDialog>
#include <QSettings>
#include <ranges>

namespace cairn::ui {

void PackCommands::report(std::size_t leftOut) {
    if (leftOut > 0)
        showMessage(
            m_panel, QMessageBox::Warning,
            Tr::tr("A pack holds %1 levels at most, so %2 could not be added.").arg(kMostPackLevels).arg(leftOut));
}

void PackCommands::startNew() {
    if (confirmClosing(m_panel, &m_pack))
        m_pack.reset({});
}

void PackCommands::open(const Path& given) {
    const Path file = std::filesystem::absolute(given);
    if (std::error_code ignored; std::filesystem::equivalent(file, m_pack.file(), ignored))
        return;
    // It asks only once the file is read, since the pack may change until then.
    m_workspace.jobs().start(
        Tr::tr("Opening %1").arg(toQt(utf8Of(file.filename()))),
        [file](const Progress&) {
            const Stamp stamp = stampOf(file);
            return std::pair(stamp, readPack(file));
        },
        [this, file](const std::pair<Stamp, Pack>& read) {
            if (!confirmClosing(m_panel, &m_pack))
                return;
            m_pack.reset(read.second);
            m_pack.setFile(file, read.first);
            rememberFile(file);
            if (m_pack.size() > 0 && m_workspace.current().untouched())
                m_pack.show(0);
        });
}

void PackCommands::makeCampaign() {
    std::optional<CampaignOptions> wished =
        askForCampaign(m_panel, std::max<std::size_t>(1, kMostPackLevels - m_pack.size()));
    if (!wished)
        return;
    wished->seed = chance().generate();
    const auto finished = std::make_shared<std::map<std::size_t, PackLevel>>();
    const Task& task = m_workspace.jobs().start(
        Tr::tr("Making a campaign"),
        [wished = *wished, finished](const Progress& progress) {
            CampaignOptions options = wished;
            options.onLevel = [&](std::size_t index, const PackLevel& level) { (*finished)[index] = level; };
            options.progress = progress;
            return cairn::makeCampaign(Generator(findModel(kDefaultBuilder)), options);
        },
        [this, finished](const Pack& pack) {
            finished->clear();
            report(m_pack.insert(m_pack.size(), pack));
        });
    connect(&task, &Task::ended, this, [this, finished] {
        if (finished->empty())
            return;
        Pack pack;
        std::ranges::copy(*finished | std::views::values, std::back_inserter(pack));
        emit m_workspace.announced(
            Tr::tr("The campaign was stopped. The pack got its %1.").arg(toQt(counted(pack.size(), "finished level"))));
        report(m_pack.insert(m_pack.size(), pack));
    });
}

void PackCommands::smooth() {
    constexpr qsizetype kMostLines = 20;
    if (m_pack.size() < 3) {
        emit m_workspace.announced(Tr::tr("A curve needs three levels or more."));
        return;
    }
    const int answer =
        showMessage(m_panel, QMessageBox::Question,
                    Tr::tr("Levels that are off the curve get other birds, shields or TNT, which takes up to a "
                           "minute each. May pinned pieces be moved, changed or taken too?"),
                    QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel);
    if (answer == QMessageBox::Cancel || !waitUntilFinished(m_panel, &m_pack))
        return;
    m_workspace.jobs().start(
        Tr::tr("Smoothing the pack"),
        [pack = m_pack.levels(), answer, seed = chance().generate()](const Progress& progress) {
            return smoothed(pack, answer == QMessageBox::Yes ? Pins::Ignore : Pins::Keep, seed, progress);
        },
        [this, before = m_pack.levels()](const Smoothed& result) {
            if (!std::ranges::equal(before, m_pack.levels(), {}, &PackLevel::level, &PackLevel::level)) {
                showMessage(m_panel, QMessageBox::Warning,
                            Tr::tr("The pack was edited meanwhile, so it is left as it is."));
                return;
            }
            Pack levels = result.pack;
            for (std::size_t place = 0; place < levels.size(); ++place)
                levels[place].name = m_pack.at(place).name;
            m_pack.replace(Tr::tr("Smooth the curve"), levels);
            QStringList lines;
            for (const std::vector<std::string>* notes : {&result.misses, &result.changes})
                std::ranges::transform(*notes, std::back_inserter(lines),
                                       [](const std::string& note) { return toQt(note); });
            if (lines.size() > kMostLines)
                lines = lines.mid(0, kMostLines) << Tr::tr("And %1 more.").arg(lines.size() - kMostLines);
            showMessage(m_panel, result.misses.empty() ? QMessageBox::Information : QMessageBox::Warning,
                        lines.empty() ? Tr::tr("The curve is smooth already.") : lines.join("\n\n"));
        });
}

void PackCommands::exportAll() {
    if (!waitUntilFinished(m_panel, &m_pack))
        return;
    const Pack pack = m_pack.levels();
    const Path folder = toPath(QFileDialog::getExistingDirectory(m_panel, Tr::tr("Export the pack to"),
                                                                 QSettings().value("export/pack").toString()));
    if (folder.empty())
        return;
    QSettings().setValue("export/pack", toQt(utf8Of(folder)));
    m_workspace.jobs().start(
        Tr::tr("Exporting the pack"),
        [folder, pack](const Progress& progress) {
            const Outputs outputs({.within = folder, .outdatedBy = companionsOutdatedBy});
            exportPack(folder, pack, progress);
            QStringList warnings;
            for (std::size_t i = 0; i < pack.size(); ++i)
                for (const auto& notes :
                     {birdsGame().warningsFor(pack[i].level, progress.silent()), leftOutOf(pack[i].level)})
                    for (const std::string& note : notes)
                        warnings << toQt(utf8Of(campaignFileOf({}, i, pack.size())) + ": " + note);
            return std::pair(outputs.remark(), warnings);
        },
        [this, folder](const std::pair<std::string, QStringList>& result) {
            emit m_workspace.announced(
                Tr::tr("Exported the pack to %1. Its numbers begin at 4, after the game's own three levels. %2")
                    .arg(toQt(utf8Of(folder)), sentenceOf(result.first)));
            if (!result.second.empty())
                showMessage(m_panel, QMessageBox::Warning, result.second.mid(0, 20).join('\n'));
        });
}

} // namespace cairn::ui

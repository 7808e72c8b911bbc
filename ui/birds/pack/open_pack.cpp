#include "birds/pack/open_pack.h"

#include "birds/model/level_words.h"
#include "widgets/qt_text.h"

#include <QFile>
#include <QSettings>

namespace cairn::ui {
namespace {

Path workingCopy() {
    return userFolder("pack") / Path("current").concat(kPackExtension);
}

} // namespace

class OpenPack::Step : public QUndoCommand {
public:
    Step(OpenPack& owner, const QString& name, Pack pack, Path file)
        : QUndoCommand(name), m_owner(owner), m_other(std::move(pack)), m_otherFile(std::move(file)) {}

    void undo() override { swap(); }
    void redo() override { swap(); }

private:
    void swap() { m_owner.adopt(std::exchange(m_other, m_owner.m_pack), std::exchange(m_otherFile, m_owner.m_file)); }

    OpenPack& m_owner;
    Pack m_other;
    Path m_otherFile;
};

OpenPack::OpenPack() {
    m_keeper.setMaxThreadCount(1);
    if (!QFile::exists(workingCopy()))
        return;
    m_rating.start([](const Progress&) { return readPack(workingCopy()); },
                   [this](Pack pack) { adopt(std::move(pack), toPath(QSettings().value("pack/file").toString())); });
}

OpenPack::~OpenPack() {
    m_history.disconnect();
    m_keeper.waitForDone();
}

QString OpenPack::verdictOf(const Level& level) const {
    const auto found =
        std::ranges::find_if(m_judged, [&](const Judged& judged) { return judged.entry.level == level; });
    return found == m_judged.end() ? QString() : found->verdict;
}

void OpenPack::change(const QString& name, const std::function<void(Pack&)>& edit) {
    Pack pack = m_pack;
    edit(pack);
    if (pack != m_pack)
        m_history.push(new Step(*this, name, std::move(pack), m_file));
}

void OpenPack::replace(Pack pack, const Path& file) {
    m_history.push(new Step(*this, "another pack", std::move(pack), file));
}

void OpenPack::save(const Path& file) {
    writePack(file, m_pack);
    adopt(m_pack, file);
}

void OpenPack::adopt(Pack pack, Path file) {
    m_pack = std::move(pack);
    m_file = std::move(file);
    for (PackLevel& entry : m_pack)
        for (const Judged& judged : m_judged)
            if (!entry.rating && judged.entry.level == entry.level)
                entry = {entry.name, entry.level, entry.idea, judged.entry.solution, judged.entry.rating};
    QSettings().setValue("pack/file", toQt(m_file.string()));
    m_keeper.clear();
    m_keeper.start([this, copy = m_pack] {
        try {
            writePack(workingCopy(), copy);
        } catch (const std::exception& error) {
            QMetaObject::invokeMethod(this,
                                      [this, cause = QString::fromUtf8(error.what())] { emit m_rating.failed(cause); });
        }
    });
    rateNext();
    emit changed();
}

void OpenPack::rateNext() {
    const auto next =
        std::ranges::find_if(m_pack, [&](const PackLevel& entry) { return verdictOf(entry.level).isEmpty(); });
    if (next == m_pack.end())
        return;
    m_rating.start(
        [entry = *next](const Progress& progress) {
            const Outcome outcome = judgeFully(entry.level, progress);
            const Judged judged{entry.rating || !outcome.sound() ? entry : rated(entry, progress.silent()),
                                ui::verdictOf(outcome)};
            return judged;
        },
        [this](Judged judged) {
            m_judged.push_back(std::move(judged));
            adopt(m_pack, m_file);
        });
}

} // namespace cairn::ui

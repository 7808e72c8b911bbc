#pragma once

#include "birds/pack/pack.h"
#include "widgets/task.h"

#include <QUndoStack>

namespace cairn::ui {

/// The pack that the user is working on. Its levels are judged and rated in the background, and a copy in the user's
/// data folder brings it back at the next start.
class OpenPack : public QObject {
    Q_OBJECT

public:
    OpenPack();
    ~OpenPack() override;

    [[nodiscard]] const Pack& levels() const { return m_pack; }
    /// Such as "Stands, with 3 pigs"; empty until it is known.
    [[nodiscard]] QString verdictOf(const Level& level) const;
    [[nodiscard]] QUndoStack& history() { return m_history; }
    [[nodiscard]] const Path& file() const { return m_file; }
    [[nodiscard]] Task& rating() { return m_rating; }

    /// One undo step.
    void change(const QString& name, const std::function<void(Pack&)>& edit);
    /// Also one undo step, so the pack before it is not lost.
    void replace(Pack pack, const Path& file);
    /// If it throws, nothing has changed.
    void save(const Path& file);

signals:
    void changed();

private:
    class Step;

    struct Judged {
        PackLevel entry;
        QString verdict;
    };

    void adopt(Pack pack, Path file);
    void rateNext();

    Pack m_pack;
    Path m_file;
    std::vector<Judged> m_judged;
    QUndoStack m_history;
    Task m_rating;
    QThreadPool m_keeper;
};

} // namespace cairn::ui

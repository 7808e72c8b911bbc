#pragma once

#include "birds/pack/pack.h"
#include "document/workspace.h"

#include <QTimer>

namespace cairn::ui {

/// The pack that the user is working on. Each level follows the edits in its tab, and is judged and rated in the
/// background.
class OpenPack : public Collection {
public:
    explicit OpenPack(Workspace& workspace);
    ~OpenPack() override;

    [[nodiscard]] std::size_t size() const override { return m_order.size(); }
    [[nodiscard]] const PackLevel& at(std::size_t place) const { return entryAt(place).level; }
    [[nodiscard]] Pack levels() const;
    /// Such as "Firm, with 3 pigs"; empty until it is known.
    [[nodiscard]] QString verdictAt(std::size_t place) const { return entryAt(place).verdict; }

    // Each of these is one undo step. They leave out what the limit of a pack has no room for, and return how many.
    std::size_t insert(std::size_t place, const Pack& levels);
    /// The documents become the tabs of the new levels.
    std::size_t insert(std::size_t place, const std::vector<DocumentHandle>& documents);

    void remove(std::size_t place);
    void move(std::size_t from, std::size_t to);
    void rename(std::size_t place, const std::string& name);
    void sortByRating();
    /// Levels that differ from `levels`, which are as many as the pack's, give way to them.
    void replace(const QString& name, const Pack& levels);

    /// For the entries that hold that level. Returns what to tell the user, or throws an Error if none does.
    QString keepSolution(const Level& level, const std::vector<Shot>& shots);

    /// Another pack in its place, as saved. The tabs of this one close.
    void reset(const Pack& levels);

    [[nodiscard]] QString title() const override;
    [[nodiscard]] bool modified() const override;
    [[nodiscard]] bool unfinished() const override;
    [[nodiscard]] Snapshot snapshot() override;
    [[nodiscard]] Reader reloader() override;
    [[nodiscard]] Reader opener() override;
    void markUnsaved() override;
    [[nodiscard]] QUndoStack& history() override { return m_history; }
    [[nodiscard]] std::optional<std::size_t> placeOf(const Document& document) const override;
    Document& show(std::size_t place) override;
    [[nodiscard]] std::uint64_t revision() const override { return m_revision; }

private:
    class Step;

    /// A level outlives its place in the pack, so that Undo can bring it back with its latest edits.
    struct Entry {
        PackLevel level;
        QString verdict;
        /// The level that its solution and rating were found for.
        std::optional<Level> rated;
        /// As the file has it.
        std::optional<PackLevel> saved;
        bool edited = false;
        DocumentHandle tab;
        /// Whether the tab was the user's before it joined the pack.
        bool adopted = false;
    };

    /// All that the pack's own history changes.
    struct Place {
        std::size_t entry;
        std::string name;
        bool operator==(const Place&) const = default;
    };
    using Order = std::vector<Place>;

    [[nodiscard]] const Entry& entryAt(std::size_t place) const { return m_entries.at(m_order.at(place).entry); }
    [[nodiscard]] Place newEntry(const PackLevel& level);
    void change(const QString& name, Order order);
    void adopt(Order order);
    void attach(std::size_t entry, Document& document);
    void follow(std::size_t entry);
    void markSaved(const Order& order, const Pack& levels);
    void reload(const Pack& levels);
    void announceChange();
    void rateNext();

    Workspace& m_workspace;
    std::map<std::size_t, Entry> m_entries;
    std::size_t m_entriesMade = 0;
    Order m_order;
    /// Nothing while no file holds the pack as it was.
    std::optional<Order> m_savedOrder = Order();
    std::uint64_t m_revision = 0;
    QUndoStack m_history;
    QTimer m_pause;
    std::size_t m_beingRated = 0;
    Task m_rating;
};

} // namespace cairn::ui

#include "birds/pack/open_pack.h"

#include "birds/model/level_words.h"
#include "widgets/qt_text.h"

namespace cairn::ui {

namespace {

bool sameDesign(const PackLevel& a, const PackLevel& b) {
    return sameInTheEditor(a.level, b.level) && a.source == b.source;
}

GameProject projectOfEntry(const PackLevel& entry) {
    return GameProject::of(entry.level, entry.source, entry.provenance);
}

} // namespace

class OpenPack::Step : public QUndoCommand {
public:
    Step(OpenPack& owner, const QString& name, Order order)
        : QUndoCommand(name), m_owner(owner), m_other(std::move(order)) {}

    void undo() override { redo(); }
    void redo() override { m_owner.adopt(std::exchange(m_other, m_owner.m_order)); }

private:
    OpenPack& m_owner;
    Order m_other;
};

OpenPack::OpenPack(Workspace& workspace) : Collection({"pack", kPackExtension}), m_workspace(workspace) {
    // Rating takes seconds, so it waits until the user pauses.
    m_pause.setInterval(std::chrono::milliseconds(700));
    m_pause.setSingleShot(true);
    m_pause.callOnTimeout(this, &OpenPack::rateNext);
    connect(&m_rating, &Task::failed, this, [this](const QString& message) {
        m_entries.at(m_beingRated).verdict = message;
        announceChange();
    });
    workspace.setCollection(this);
}

OpenPack::~OpenPack() {
    m_history.disconnect();
}

Pack OpenPack::levels() const {
    Pack pack;
    for (const Place& place : m_order)
        pack.push_back(m_entries.at(place.entry).level);
    return pack;
}

OpenPack::Place OpenPack::newEntry(const PackLevel& level) {
    const bool isRated = level.rating && !level.outdated;
    m_entries[++m_entriesMade] = {.level = level, .rated = isRated ? std::optional(level.level) : std::nullopt};
    return {m_entriesMade, level.name};
}

std::size_t OpenPack::insert(std::size_t place, const Pack& levels) {
    const std::size_t count = std::min(levels.size(), kMostPackLevels - size());
    Order order = m_order;
    for (std::size_t i = 0; i < count; ++i)
        order.insert(order.begin() + static_cast<long>(place + i), newEntry(levels[i]));
    change(Tr::tr("Add to the pack"), std::move(order));
    return levels.size() - count;
}

std::size_t OpenPack::insert(std::size_t place, const std::vector<DocumentHandle>& documents) {
    const std::size_t count = std::min(documents.size(), kMostPackLevels - size());
    Order order = m_order;
    for (std::size_t i = 0; i < count; ++i) {
        Document& document = *documents[i];
        const GameProject& project = document.committedProject();
        const std::optional<std::size_t> twin = placeOf(document);
        const std::string name = twin                      ? Tr::tr("%1 copy").arg(toQt(at(*twin).name)).toStdString()
                                 : document.file().empty() ? document.title().toStdString()
                                                           : utf8Of(document.file().stem());
        const Place added = newEntry({.name = name,
                                      .level = project.birds().level,
                                      .source = project.birds(),
                                      .provenance = project.provenance});
        order.insert(order.begin() + static_cast<long>(place + i), added);
        if (twin)
            continue;
        document.disposable = false;
        attach(added.entry, document);
        m_entries.at(added.entry).adopted = true;
    }
    change(Tr::tr("Add to the pack"), std::move(order));
    return documents.size() - count;
}

void OpenPack::remove(std::size_t place) {
    Order order = m_order;
    order.erase(order.begin() + static_cast<long>(place));
    change(Tr::tr("Remove from the pack"), std::move(order));
}

void OpenPack::move(std::size_t from, std::size_t to) {
    Order order = m_order;
    order.erase(order.begin() + static_cast<long>(from));
    order.insert(order.begin() + static_cast<long>(to), m_order[from]);
    change(Tr::tr("Reorder the pack"), std::move(order));
}

void OpenPack::rename(std::size_t place, const std::string& name) {
    Order order = m_order;
    order.at(place).name = name;
    change(Tr::tr("Rename"), std::move(order));
}

void OpenPack::sortByRating() {
    Order order = m_order;
    std::ranges::stable_sort(order, {},
                             [this](const Place& place) { return m_entries.at(place.entry).level.rating.value_or(2); });
    change(Tr::tr("Sort the pack"), std::move(order));
}

void OpenPack::replace(const QString& name, const Pack& levels) {
    Order order = m_order;
    for (std::size_t place = 0; place < order.size(); ++place)
        if (at(place) != levels.at(place))
            order[place] = newEntry(levels[place]);
    change(name, std::move(order));
}

QString OpenPack::keepSolution(const Level& level, const std::vector<Shot>& shots) {
    bool found = false;
    for (const Place& place : m_order) {
        Entry& entry = m_entries.at(place.entry);
        if (entry.level.level != level)
            continue;
        found = true;
        entry.level.solution = shots;
        entry.level.outdated = entry.edited = true;
        entry.rated.reset();
        entry.verdict.clear();
    }
    if (!found)
        throw Error(Tr::tr("The level has been changed since it was played.").toStdString());
    m_rating.cancel();
    announceChange();
    return Tr::tr("Kept in the pack, which rates the level by it.");
}

void OpenPack::change(const QString& name, Order order) {
    if (order != m_order)
        m_history.push(new Step(*this, name, std::move(order)));
}

void OpenPack::adopt(Order order) {
    m_order = std::move(order);
    for (auto& [id, entry] : m_entries) {
        const auto place = std::ranges::find(m_order, id, &Place::entry);
        if (place != m_order.end())
            entry.level.name = place->name;
        if (!entry.tab)
            continue;
        if (place != m_order.end()) {
            entry.tab->setHome(this, QString("%1. ").arg(place - m_order.begin() + 1) + toQt(place->name));
        } else if (entry.tab->home() == this && !entry.adopted && entry.tab->history().count() == 0) {
            m_workspace.close(*entry.tab);
        } else if (entry.tab->home() == this) {
            // What the user has worked on stays open, as a document of its own.
            entry.tab->setHome(nullptr);
            if (entry.tab->file().empty())
                entry.tab->markUnsaved();
        }
    }
    announceChange();
}

void OpenPack::attach(std::size_t entry, Document& document) {
    for (auto& [id, other] : m_entries)
        if (other.tab == &document)
            other.tab = nullptr;
    m_entries.at(entry).tab = &document;
    m_entries.at(entry).adopted = false;
    document.disconnect(this);
    connect(&document, &Document::changed, this, [this, entry] { follow(entry); });
}

void OpenPack::follow(std::size_t id) {
    const auto found = m_entries.find(id);
    if (found == m_entries.end() || !found->second.tab || found->second.tab->previewing())
        return;
    Entry& entry = found->second;
    const GameProject& project = entry.tab->project();
    const PackLevel now{.level = project.birds().level, .source = project.birds()};
    if (sameDesign(now, entry.level))
        return;
    if (now.level != entry.level.level)
        entry.verdict.clear();
    if (id == m_beingRated && entry.verdict.isEmpty())
        m_rating.cancel();
    entry.level.level = now.level;
    entry.level.source = now.source;
    entry.level.outdated = entry.level.rating && entry.rated != now.level;
    entry.edited = !entry.saved || !sameDesign(now, *entry.saved);
    announceChange();
}

void OpenPack::announceChange() {
    ++m_revision;
    m_pause.start();
    emit changed();
}

std::optional<std::size_t> OpenPack::placeOf(const Document& document) const {
    for (std::size_t place = 0; place < size(); ++place)
        if (entryAt(place).tab == &document)
            return place;
    return {};
}

Document& OpenPack::show(std::size_t place) {
    if (const DocumentHandle& tab = entryAt(place).tab) {
        m_workspace.show(*tab);
        return *tab;
    }
    Document& document = m_workspace.add(projectOfEntry(at(place)));
    attach(m_order[place].entry, document);
    adopt(m_order);
    return document;
}

void OpenPack::reset(const Pack& levels) {
    m_rating.cancel();
    const std::map<std::size_t, Entry> before = std::exchange(m_entries, {});
    m_order.clear();
    m_history.clear();
    for (const auto& [id, entry] : before) {
        if (!entry.tab || entry.tab->home() != this)
            continue;
        // One that came from a file of its own goes back to that.
        entry.tab->setHome(nullptr);
        if (entry.tab->file().empty())
            m_workspace.close(*entry.tab);
    }
    std::ranges::transform(levels, std::back_inserter(m_order), std::bind_front(&OpenPack::newEntry, this));
    markSaved(m_order, levels);
    setFile({}, {});
}

void OpenPack::reload(const Pack& levels) {
    Order order;
    Order unmatched = m_order;
    for (const PackLevel& level : levels) {
        const auto namesake = std::ranges::find(unmatched, level.name, &Place::name);
        const Place& place = order.emplace_back(newEntry(level));
        if (namesake == unmatched.end())
            continue;
        // The tab stays with its level.
        if (const DocumentHandle tab = m_entries.at(namesake->entry).tab) {
            const bool differs = !sameDesign(level, m_entries.at(namesake->entry).level);
            attach(place.entry, *tab);
            if (differs)
                tab->replace(Tr::tr("Reload"), projectOfEntry(level));
        }
        unmatched.erase(namesake);
    }
    change(Tr::tr("Reload the pack"), order);
    markSaved(order, levels);
}

void OpenPack::markSaved(const Order& order, const Pack& levels) {
    m_savedOrder = order;
    for (std::size_t i = 0; i < order.size(); ++i) {
        if (!m_entries.contains(order[i].entry))
            continue;
        Entry& entry = m_entries.at(order[i].entry);
        entry.saved = levels[i];
        entry.edited = !sameDesign(entry.level, levels[i]);
        if (entry.tab && !entry.edited) {
            entry.tab->setFile({}, {});
            entry.tab->history().setClean();
        }
    }
    announceChange();
}

void OpenPack::markUnsaved() {
    m_savedOrder.reset();
    announceChange();
}

QString OpenPack::title() const {
    return file().empty() ? Tr::tr("Untitled pack") : toQt(utf8Of(file().filename()));
}

bool OpenPack::modified() const {
    if (m_order.empty() && file().empty())
        return false;
    return m_order != m_savedOrder ||
           std::ranges::any_of(m_order, [this](const Place& place) { return m_entries.at(place.entry).edited; });
}

bool OpenPack::unfinished() const {
    return std::ranges::any_of(m_order, [this](const Place& place) {
        const DocumentHandle& tab = m_entries.at(place.entry).tab;
        return tab && !tab->previewing() && tab->unfinished();
    });
}

Saveable::Snapshot OpenPack::snapshot() {
    const auto copy = std::make_shared<const Pack>(levels());
    return {[copy](const Path& file) { writePack(file, *copy); },
            [this, copy, order = m_order] { markSaved(order, *copy); }};
}

Saveable::Reader OpenPack::reloader() {
    return [this](const Path& file, const Progress&) { return [this, pack = readPack(file)] { reload(pack); }; };
}

Saveable::Reader OpenPack::opener() {
    return [this](const Path& file, const Progress&) { return [this, pack = readPack(file)] { reset(pack); }; };
}

void OpenPack::rateNext() {
    const auto next = std::ranges::find_if(
        m_order, [this](const Place& place) { return m_entries.at(place.entry).verdict.isEmpty(); });
    if (m_rating.busy() || next == m_order.end())
        return;
    m_beingRated = next->entry;
    m_rating.start(
        [entry = m_entries.at(m_beingRated).level](const Progress& progress) {
            const Outcome outcome = judgeFully(entry.level, progress);
            const bool fails = !entry.outdated && solutionFails(entry, progress);
            const bool due = outcome.sound() && (!entry.rating || entry.outdated || fails);
            return std::pair(toQt(explain(outcome)) +
                                 (fails ? Tr::tr(". Its stored solution no longer won%1")
                                              .arg(QString(due ? Tr::tr(", so it was planned again") : ""))
                                        : ""),
                             due ? std::optional(rated(entry, progress.silent())) : std::nullopt);
        },
        [this](const std::pair<QString, std::optional<PackLevel>>& result) {
            Entry& entry = m_entries.at(m_beingRated);
            entry.verdict = result.first;
            if (result.second) {
                entry.level.solution = result.second->solution;
                entry.level.rating = result.second->rating;
                entry.level.outdated = false;
                entry.rated = entry.level.level;
            }
            announceChange();
            rateNext();
        });
}

} // namespace cairn::ui

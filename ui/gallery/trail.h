#pragma once

#include "gallery/feed.h"

#include <QString>

namespace cairn::ui {

/// One thing that the gallery shows.
struct Source {
    /// A result, such as that of an evolution, exists nowhere but here.
    enum class Kind : std::uint8_t { Model, Folder, Result };

    Kind kind = Kind::Result;
    QString title;
    /// The model's name, the folder, or whatever tells a result that is still being updated from others.
    QString key;
    int seed = 1;
    std::vector<std::string> wishes;
    Feed feed;
    bool blends = false;
    /// Whether it shows a model's whole levels, and not its own.
    bool whole = false;
};

/// The sources that the gallery has shown, for Back and Forward.
class Trail {
public:
    /// Unlike a browser, it keeps the results that lay ahead: they go behind the present source.
    void visit(Source source);
    void go(int by) { m_place += by; }
    [[nodiscard]] bool canGo(int by) const { return m_place + by >= 0 && m_place + by < std::ssize(m_sources); }
    [[nodiscard]] Source& current() { return m_sources[static_cast<std::size_t>(m_place)]; }
    /// Null if no result has that key.
    [[nodiscard]] Source* result(const QString& key);
    [[nodiscard]] bool empty() const { return m_sources.empty(); }

private:
    std::vector<Source> m_sources;
    int m_place = -1;
};

} // namespace cairn::ui

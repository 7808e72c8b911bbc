#include "gallery/trail.h"

namespace cairn::ui {

void Trail::visit(Source source) {
    if (!empty()) {
        const auto isPassing = [](const Source& ahead) { return ahead.kind != Source::Kind::Result; };
        m_sources.erase(std::remove_if(m_sources.begin() + m_place + 1, m_sources.end(), isPassing), m_sources.end());
        std::rotate(m_sources.begin() + m_place, m_sources.begin() + m_place + 1, m_sources.end());
        const Source& last = m_sources.back();
        if (isPassing(last) && last.kind == source.kind && last.key == source.key && last.seed == source.seed &&
            last.whole == source.whole)
            m_sources.pop_back();
    }
    m_sources.push_back(std::move(source));
    m_place = static_cast<int>(m_sources.size()) - 1;
}

Source* Trail::result(const QString& key) {
    const auto found = std::ranges::find_if(
        m_sources, [&](const Source& source) { return source.kind == Source::Kind::Result && source.key == key; });
    return key.isEmpty() || found == m_sources.end() ? nullptr : &*found;
}

} // namespace cairn::ui

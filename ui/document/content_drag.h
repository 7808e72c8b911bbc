#pragma once

#include "games/game.h"

#include <QMimeData>

namespace cairn::ui {

/// A level on its way from one panel of this window to another.
class ContentDrag : public QMimeData {
public:
    static constexpr const char* kMimeType = "application/x-cairn-content";

    explicit ContentDrag(Content dragged) : content(std::move(dragged)) { setData(kMimeType, {}); }

    /// Null unless `data` is a drag of that kind of content.
    template <class Kind>
    [[nodiscard]] static const Kind* in(const QMimeData* data) {
        const auto* drag = dynamic_cast<const ContentDrag*>(data);
        return drag == nullptr ? nullptr : std::get_if<Kind>(&drag->content);
    }

    const Content content;
};

} // namespace cairn::ui

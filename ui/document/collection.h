#pragma once

#include "document/document.h"

namespace cairn::ui {

/// Levels that are saved together in one file, such as a pack. Each can be edited in a tab.
class Collection : public Saveable {
public:
    struct Kind {
        /// Such as "pack".
        QString noun;
        std::string extension;
    };

    explicit Collection(Kind ownKind) : kind(std::move(ownKind)) {}

    /// Of adding, removing, ordering and naming its levels. Their edits are in their tabs' own histories.
    [[nodiscard]] virtual QUndoStack& history() = 0;
    [[nodiscard]] virtual std::size_t size() const = 0;
    /// Nothing for a document that is not one of its levels.
    [[nodiscard]] virtual std::optional<std::size_t> placeOf(const Document& document) const = 0;
    /// Makes the one tab of that level the current one.
    virtual Document& show(std::size_t place) = 0;
    /// What it reads takes the place of all that it holds, and of its history.
    [[nodiscard]] virtual Reader opener() = 0;
    /// Another number after each change.
    [[nodiscard]] virtual std::uint64_t revision() const = 0;

    const Kind kind;
};

} // namespace cairn::ui

#pragma once

#include "gallery/feed.h"

/// What the gallery reads and writes: the user's library, folders of levels, and exports. All of it is slow.
namespace cairn::ui {

[[nodiscard]] bool isKept(const GalleryItem& item);
void keepInLibrary(GameProject project, const QString& label);
/// Projects, and the levels of one game: `preferred`, or else the first that the folder has any of.
[[nodiscard]] Listing levelFilesOf(const Path& folder, const Game& preferred);
/// Numbered as the game wants, unless they have files of their own, and never over a file that is there.
/// Returns what was left out, and what would spoil a level, each with its file.
std::vector<std::string> exportItems(const std::vector<GalleryItem>& items, const Path& folder,
                                     const Progress& progress);

} // namespace cairn::ui

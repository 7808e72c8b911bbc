#include "gallery/library.h"

#include "common/parallel.h"
#include "common/qt_services.h"
#include "common/text.h"
#include "document/game_kit.h"
#include "widgets/qt_text.h"

#include <QDateTime>
#include <QUuid>

namespace cairn::ui {
namespace {

std::vector<std::string> levelExtensions() {
    std::vector<std::string> extensions;
    for (const Game* game : gameTable())
        std::ranges::copy(game->extensions(), std::back_inserter(extensions));
    return extensions;
}

} // namespace

bool isKept(const GalleryItem& item) {
    return item.file.parent_path() == userFolder("library");
}

void keepInLibrary(GameProject project, const QString& label) {
    project.provenance.label = label.toStdString();
    const QString name = QDateTime::currentDateTimeUtc().toString("yyyyMMdd-hhmmsszzz-") +
                         QUuid::createUuid().toString(QUuid::Id128).left(6);
    project.write(userFolder("library") / (name.toStdString() + kProjectExtension));
}

Listing levelFilesOf(const Path& folder, const Game& preferred) {
    if (!std::filesystem::exists(folder))
        return {};
    Listing listing = levelsIn(folder, preferred);
    for (const Game* game : gameTable())
        listing = listing.files.empty() ? levelsIn(folder, *game) : listing;
    std::erase_if(listing.passedOver, [](const Path& file) { return extensionOf(file) == kProjectExtension; });
    std::ranges::copy(listFiles(folder, {kProjectExtension}), std::back_inserter(listing.files));
    std::ranges::sort(listing.files, comesNaturallyBefore);
    return listing;
}

std::vector<std::string> exportItems(const std::vector<GalleryItem>& items, const Path& folder,
                                     const Progress& progress) {
    // The folder's own files go first, so that none of their names is given again.
    std::vector<Path> names = listFiles(folder, levelExtensions());
    const std::size_t taken = names.size();
    std::size_t number = static_cast<std::size_t>(kitOf(items.front().game()).words.firstNumber);
    for (const Path& file : names)
        if (const std::string stem = utf8Of(file.stem()); stem.starts_with("level-"))
            number = std::max(
                number, static_cast<std::size_t>(std::clamp(parseNumber(stem.substr(6)).value_or(0), 0.0, 1e6)) + 1);
    for (const GalleryItem& item : items)
        names.push_back(item.file.empty() || isKept(item) ? Path("level-" + zeroPadded(number++, 2)) : item.file);
    const std::vector<std::string> stems = distinctStems(names);
    std::vector<std::vector<std::string>> notes(items.size());
    parallelFor(
        items.size(),
        [&](std::size_t i) {
            const Game& game = items[i].game();
            const std::string name = stems[taken + i] + game.about.extension;
            Content level = items[i].content;
            notes[i] = game.makeStock(level);
            game.write(folder / name, level);
            std::ranges::copy(game.warningsFor(level, progress.silent()), std::back_inserter(notes[i]));
            for (std::string& note : notes[i])
                note.insert(0, name + ": ");
        },
        progress);
    std::vector<std::string> all;
    std::ranges::copy(std::views::join(notes), std::back_inserter(all));
    return all;
}

} // namespace cairn::ui

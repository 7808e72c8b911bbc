#include "games/game.h"

#include "birds/level/drop_text.h"
#include "common/qt_services.h"
#include "common/table.h"

namespace cairn {

Grade Judged::grade() const {
    if (!outcome)
        return playable() ? Grade::Good : Grade::Fails;
    if (outcome->falls())
        return Grade::Fails;
    return outcome->sound() && !outcome->isShaky() ? Grade::Good : Grade::Flawed;
}

std::string Judged::word() const {
    if (!outcome)
        return playable() ? "Playable" : "Not playable";
    return std::string(wordFor(*outcome)) + (outcome->pigs == 0 && !outcome->falls() ? ", no pig" : "");
}

const std::array<const Game*, 3>& gameTable() {
    static const std::array<const Game*, 3> table = {&birdsGame(), &zeldaGame(), &doomGame()};
    return table;
}

const Game& gameOf(const Content& content) {
    return *gameTable().at(content.index());
}

const Game& gameOf(const Model& model) {
    for (const Game* game : gameTable())
        if (game->about.name == model.game)
            return *game;
    throw Error("is a model for " + model.game + ", which this release does not know");
}

const Game& gameOfFile(const Path& file) {
    for (const Game* game : gameTable())
        if (game->about.extension == extensionOf(file) && (game != &zeldaGame() || !holdsDrops(file)))
            return *game;
    for (const Game* game : gameTable())
        if (std::ranges::count(game->extensions(), extensionOf(file)) > 0 || game->recognises(file))
            return *game;
    return birdsGame();
}

Listing levelsIn(const Path& folder, const Game& game) {
    Listing listing = listFolder(folder, game.extensions());
    const auto others =
        std::ranges::stable_partition(listing.files, [&](const Path& file) { return game.isLevelFile(file); });
    const std::vector<Path> unfit(others.begin(), others.end());
    listing.files.erase(others.begin(), others.end());
    const auto found =
        std::ranges::partition(listing.passedOver, [&](const Path& file) { return !game.recognises(file); });
    if (!found.empty()) {
        listing.files.insert(listing.files.end(), found.begin(), found.end());
        listing.passedOver.erase(found.begin(), found.end());
        std::ranges::sort(listing.files, comesNaturallyBefore);
    }
    listing.passedOver.insert(listing.passedOver.end(), unfit.begin(), unfit.end());
    return listing;
}

std::size_t scaleNamed(const Game& game, std::string_view name) {
    return static_cast<std::size_t>(&rowNamed(game.scales(), name, "measure") - game.scales().data());
}

std::vector<double> quickMeasuresOf(const Judged& level) {
    const Game& game = gameOf(level.content);
    std::vector<std::size_t> rows;
    while (rows.size() < game.scales().size() && !game.scales()[rows.size()].slow)
        rows.push_back(rows.size());
    return game.measure(level, rows, {});
}

std::shared_ptr<const Sampler> loadSampler(const std::string& model, const std::string& device) {
    const Path file = findModel(model);
    return namingFile(file, [&] {
        Model loaded = readModel(file);
        const Game& game = gameOf(loaded);
        return game.load(std::move(loaded), device);
    });
}

} // namespace cairn

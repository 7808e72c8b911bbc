#include "birds/families/families.h"

#include "birds/assembly/moves.h"
#include "birds/families/layouts.h"
#include "birds/families/occupants.h"
#include "birds/families/parts.h"
#include "birds/statics/workmanship.h"

#include <utility>

namespace cairn::families {
namespace {

/// A try must reach a number of blocks that is drawn from this range, so that small structures are rare.
constexpr std::pair kFewestBlocks{18, 38};
constexpr int kFewestInSmall = 5;
constexpr int kFewestInPlain = 16;
constexpr std::size_t kMostBlocks = 64;
constexpr double kRaisedShare = 0.55;

Material materialOf(char letter) {
    return letter == 'w' ? Material::Wood : letter == 's' ? Material::Stone : Material::Ice;
}

/// Heavy below and light above: a family's palette, a wintry one, or one that changes halfway up.
std::vector<Piece> coloured(const Draft& draft, const Family& family, bool woodOnly, Random& random) {
    const std::string_view palette = woodOnly              ? "wwwwwww"
                                     : random.chance(0.14) ? random.pick({"siiiwii", "siwiiis", "iiiiwsw"})
                                                           : random.pick(family.palettes);
    const bool lighterAbove = !woodOnly && random.chance(0.3);
    double top = kGroundY;
    for (const Site::Entry& entry : draft.site().entries())
        top = std::max(top, entry.box.top);
    std::vector<Piece> pieces;
    for (std::size_t i = 0; i < draft.uses().size(); ++i) {
        const Site::Entry& entry = draft.site().entries()[i];
        const Use use = draft.uses()[i];
        const Form& form = formOf(entry.move.form);
        Material material = materialOf(palette[static_cast<std::size_t>(use)]);
        if (lighterAbove && (use == Use::Post || use == Use::Wall) && entry.box.bottom > (top + kGroundY) / 2 - 0.5)
            material = material == Material::Stone ? Material::Wood : Material::Ice;
        // Ice would slip.
        if (form.stance != Form::Stance::Flat && material == Material::Ice)
            material = Material::Wood;
        std::ranges::move(form.piecesAt({draft.site().xOf(entry.move.place), entry.box.bottom}, material),
                          std::back_inserter(pieces));
    }
    return pieces;
}

/// The same structure on a pedestal, if there is room for one.
Draft raised(const Draft& original, Random& random) {
    Box all;
    Box feet;
    for (const Site::Entry& entry : original.site().entries()) {
        all.include(entry.box);
        if (entry.box.bottom < kGroundY + kSideTolerance)
            feet.include(entry.box);
    }
    const int headroom = kTallest - static_cast<int>(std::lround(all.height() / kCellPitch));
    if (headroom < 1)
        return original;
    Draft draft(random.next(), original.symmetric(), original.leaning());
    int least = static_cast<int>(std::lround(feet.width() / kCellPitch));
    const int shift = original.symmetric() ? 0 : random.between(-4, 4);
    least += 2 * std::abs(shift);
    int width = deckWidthUpTo(least + random.between(0, 5));
    while (width < std::min(least, kWidest))
        width = deckWidthUpTo(width + 4);
    draft.at(std::round(feet.centre().x / kCellPitch) + shift, [&] { pedestal(draft, width, headroom); });
    for (std::size_t i = 0; i < original.uses().size(); ++i) {
        const Move& move = original.site().entries()[i].move;
        draft.put(move.form, 1.0 * move.place / kPlacesPerCell, original.uses()[i]);
    }
    return draft.spoiled() || draft.width() > kWidest ? original : draft;
}

/// Whether a builder could learn it: every piece is a move, and a counterweight never comes late.
bool canBeRetraced(const std::vector<Piece>& pieces) {
    const Retraced retraced = retrace(pieces);
    Site site(0);
    int unbalanced = 0;
    for (const Move& move : retraced.moves) {
        if (!site.add(move) || !site.lastIsNeat())
            return false;
        unbalanced = site.balanced() ? 0 : unbalanced + 1;
        if (unbalanced > kMostUnbalancedMoves)
            return false;
    }
    return retraced.leftOut == 0 && unbalanced == 0;
}

} // namespace

const std::vector<Family>& familyTable() {
    // Footing, post, deck, wall, roof, trim, wheel.
    static const std::vector<std::string_view> kPlainPalettes{"wswsiis", "swswiiw", "wiwisss",
                                                              "isiswws", "sisiwww", "iwiwsss"};
    static const std::vector<Family> table = {
        {"castle", layCastle, 5, {"sswswss", "sssswsw", "swwsiss", "sswsiws"}},
        {"pagoda", layPagoda, 4, {"swwwsis", "swswiww", "sswwiis", "swwwwis"}},
        {"temple", layTemple, 3, {"sssswis", "sisswss", "sswsiws", "siwswsw"}},
        {"church", layChurch, 4, {"sswswis", "swwsiiw", "sisswww", "swsswiw"}},
        {"lighthouse", layLighthouse, 3, {"sissswi", "siwswis", "swwwsis", "swsswis"}},
        {"bunker", layBunker, 2, {"sssswws", "sswssis", "wswswsw", "wwssiws"}},
        {"statue", layStatue, 4, {"ssssiwi", "swswsii", "sswsiwi", "wiwssws"}},
        {"huts", layHuts, 7, {"swwwsiw", "swwwiws", "sswswww", "siwwwss"}},
        {"shed", layShed, 10, {"swwwsiw", "swwwiws", "sswswww", "siwwwss"}, false, true},
        {"a-frame", layAFrame, 4, {"sswswiw", "swwwsis", "siwwwss", "swwwwis"}, true},
        {"stilt-house", layStiltHouse, 7, {"swwwsiw", "swwwiws", "swswwis", "siwwsww"}},
        {"windmill", layWindmill, 3, {"sswswis", "swwsiws", "swswiss", "sssswwi"}},
        {"watchtower", layWatchtower, 6, {"swwwsis", "swswiww", "sswswiw", "swwsiss"}},
        {"ship", layShip, 3, {"swwwisw", "wwwwiss", "ssssiww", "swwsiis"}},
        {"carts", layCarts, 5, {"swwsiws", "swwssis", "siwswws", "sswsiiw"}},
        {"viaduct", layViaduct, 3, {"swwsiss", "swsswis", "sswswws", "siswsww"}},
        {"crane", layCrane, 3, {"swwsiis", "sswwiis", "swswsiw", "sssiwww"}},
        {"factory", layFactory, 4, {"sswsiis", "swssiww", "sisswis", "swwssiw"}},
        {"scaffold", layScaffold, 6, {"swswiis", "siwsswi", "sswiwss", "swwssiw"}},
        {.name = "tower", .lay = layTower, .palettes = kPlainPalettes, .plain = true},
        {.name = "pyramid", .lay = layPyramid, .palettes = kPlainPalettes, .plain = true},
        {.name = "bridge", .lay = layBridge, .palettes = kPlainPalettes, .plain = true},
        {.name = "gate", .lay = layGate, .palettes = kPlainPalettes, .plain = true},
        {.name = "house", .lay = layHouse, .palettes = kPlainPalettes, .plain = true},
    };
    return table;
}

std::vector<Piece> tryFamily(const Family& family, const Options& options, Random& random) {
    Draft draft(random.next(), options.symmetric, options.leaning);
    family.lay(draft);
    if (!draft.spoiled() && !family.plain && random.chance(family.small ? kRaisedShare / 2 : kRaisedShare))
        draft = raised(draft, random);
    const std::size_t blocks = draft.site().construction().size();
    if (draft.spoiled() ||
        std::cmp_less(blocks, family.small   ? kFewestInSmall
                              : family.plain ? kFewestInPlain
                                             : random.between(kFewestBlocks.first, kFewestBlocks.second)) ||
        blocks > kMostBlocks || draft.width() > kWidest)
        return {};
    std::vector<Piece> pieces = coloured(draft, family, options.woodOnly, random);
    const std::vector<Piece> occupants = occupantsFor(draft.site(), options.symmetric, family.plain, random);
    pieces.insert(pieces.end(), occupants.begin(), occupants.end());
    if (!options.symmetric && random.chance(0.5)) {
        std::vector<Piece> flipped;
        for (const FoundForm& found : formsAmong(pieces))
            std::ranges::move(formOf(formOf(found.form).mirror).piecesAt({-found.foot.x, found.foot.y}, found.material),
                              std::back_inserter(flipped));
        pieces = std::move(flipped);
    }
    const bool good = !occupants.empty() && boundsOf(pieces).height() < (kTallest + 0.5) * kCellPitch &&
                      canBeRetraced(pieces) && workmanshipOf(pieces).clean();
    return good ? pieces : std::vector<Piece>();
}

} // namespace cairn::families

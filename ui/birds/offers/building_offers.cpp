#include "birds/offers/building_offers.h"

#include "birds/design/reroll.h"
#include "birds/drawing/strokes.h"
#include "birds/generate/completion.h"
#include "birds/level/stage.h"
#include "common/text.h"
#include "learn/shipped.h"
#include "widgets/qt_text.h"

#include <mutex>

namespace cairn::ui {

namespace {

/// Made on first use, by whichever thread asks.
template <class Value>
auto lazily(std::function<Value()> make) {
    struct Slot {
        std::mutex mutex;
        std::optional<Value> value;
    };
    return [slot = std::make_shared<Slot>(), make = std::move(make)] {
        const std::scoped_lock lock(slot->mutex);
        return slot->value ? *slot->value : slot->value.emplace(make());
    };
}

auto builderFrom(std::shared_ptr<const Sampler> sampler) {
    return lazily<std::shared_ptr<const Sampler>>([sampler = std::move(sampler)] {
        const auto* own = generatorOf<Generator>(sampler.get());
        return own != nullptr && own->conditionPool() != nullptr ? sampler : loadSampler(kDefaultBuilder);
    });
}

/// `start` with other pieces, and with birds if it had none.
Way wayOf(const Level& start, std::vector<Piece> pieces, const std::vector<std::string>& warnings) {
    const std::vector<Piece> added = piecesAmong(pieces, start.pieces, false);
    Way way{start};
    way.level.pieces = std::move(pieces);
    if (start.birds.empty())
        way.level.birds = levelOf(way.level.pieces).birds;
    widenToFit(way.level);
    std::vector<std::string> parts;
    for (const auto& [kind, noun] :
         {std::pair{PieceKind::Block, "block"}, {PieceKind::Pig, "pig"}, {PieceKind::Tnt, "box"}})
        if (const std::size_t count = countOf(added, kind); count > 0)
            parts.push_back(kind == PieceKind::Tnt ? std::to_string(count) + " TNT" : counted(count, noun));
    if (countOf(added, PieceKind::Platform) > 0)
        parts.push_back(Tr::tr("and level ground to stand on").toStdString());
    way.caption = toQt(joined(parts, ", ") + "." +
                       (warnings.empty() ? "" : Tr::tr(" But %1.").arg(toQt(joined(warnings, "; "))).toStdString()));
    return way;
}

DesignOptions optionsFor(const WayOrder& order, const Level& start, const Progress& progress) {
    DesignOptions options{
        .wishes = order.wishes, .siting = Siting::AsDrawn, .effort = Effort::Quick, .progress = progress};
    for (const Way& way : order.earlier)
        options.unlike.push_back(piecesAmong(way.level.pieces, start.pieces, false));
    return options;
}

std::optional<Way> completed(const Sampler& builder, const Level& start, const WayOrder& order,
                             CompleteOptions options) {
    options.wishes = order.wishes;
    Completion done = complete(*generatorOf<Generator>(&builder), start, order.seed, order.earlier.size(), options);
    if (done.level.pieces.size() == done.kept.size() && !done.warnings.empty())
        throw Error(joined(done.warnings, "; "));
    if (!done.outcome.sound() || done.outcome.isShaky())
        done.warnings.push_back(lowerCase(explain(done.outcome)));
    return wayOf(start, std::move(done.level.pieces), done.warnings);
}

/// Of the boxes that lie together, those nearest to a place.
Box nearestGroupOf(const std::vector<Box>& boxes, double gap, Point place) {
    std::vector<Box> groups;
    for (const std::vector<std::size_t>& group : connectedGroups(boxes, gap)) {
        groups.emplace_back();
        for (const std::size_t i : group)
            groups.back().include(boxes[i]);
    }
    const Box point{place.x, place.y, place.x, place.y};
    const Box nearest = groups.empty() ? Box() : std::ranges::min(groups, {}, [&](const Box& box) {
        return std::pair(-std::min(0.0, box.overlapX(point)), -box.area());
    });
    // A window is a group of its own, inside its house.
    Box all = nearest;
    for (const Box& box : groups)
        if (box.overlaps(nearest))
            all.include(box);
    return all;
}

Offer redesignOffer(const QString& name, const Level& level, std::vector<bool> chosen) {
    return {name,
            [level, chosen = std::move(chosen)](const WayOrder& order, const Progress& progress) -> std::optional<Way> {
                std::vector<Piece> pieces =
                    reroll(level.pieces, chosen, order.seed, order.earlier.size(), optionsFor(order, level, progress));
                return piecesAmong(pieces, level.pieces, false).empty()
                           ? std::nullopt
                           : std::optional(wayOf(level, std::move(pieces), {}));
            },
            Tr::tr("No other way to build this part would stand.")};
}

} // namespace

Offer designOffer(const Level& level, const Drawing& drawing, const std::vector<LostPart>& lost) {
    const bool coloured =
        std::ranges::any_of(drawing.inks.values, [](std::uint8_t ink) { return ink == StoneInk || ink == IceInk; });
    const auto architect = lazily<Architect>([drawing, fixed = level.pieces] { return Architect(drawing, fixed); });
    return {Tr::tr("Design"),
            [=](const WayOrder& order, const Progress& progress) -> std::optional<Way> {
                DesignOptions options = optionsFor(order, level, progress);
                options.keepColours = coloured;
                Design design = architect().design(order.seed, order.earlier.size(), options);
                if (design.pieces.empty())
                    return std::nullopt;
                design.pieces.insert(design.pieces.begin(), level.pieces.begin(), level.pieces.end());
                Way way = wayOf(level, std::move(design.pieces), design.misses);
                way.lost = lost;
                way.lost.insert(way.lost.end(), design.fidelity.lost.begin(), design.fidelity.lost.end());
                return way;
            },
            Tr::tr("No building fits yet. Draw on: an outline that is at least as large as the slingshot is high.")};
}

std::optional<Offer> designThisOffer(const LevelDocument& document, Point place) {
    constexpr double kSameDrawing = 0.7;
    const Drawing& strokes = document.project().birds().strokes;
    Level level = document.level();
    if (const Box box = nearestGroupOf(changesBetween({}, strokes), kSameDrawing, place); !box.empty()) {
        Drawing drawing = partOf(strokes, box);
        drawing.guests = occupantsIn(drawing);
        std::erase_if(level.pieces, [&](const Piece& piece) {
            return piece.hold == Hold::Painted && boundsOf(piece).overlapX(box) > -kSameDrawing;
        });
        Offer offer = designOffer(level, drawing);
        offer.usedStrokes = box;
        return offer;
    }
    std::vector<Box> boxes;
    for (const Piece& piece : level.pieces)
        boxes.push_back(piece.kind() == PieceKind::Platform ? Box() : boundsOf(piece));
    const Box structure = nearestGroupOf(boxes, 0.2, place);
    std::vector<bool> chosen;
    std::ranges::transform(boxes, std::back_inserter(chosen), [&](const Box& box) { return box.overlaps(structure); });
    return structure.empty() ? std::nullopt : std::optional(redesignOffer(Tr::tr("Design"), level, std::move(chosen)));
}

Offer finishOffer(const LevelDocument& document, Point place, std::shared_ptr<const Sampler> sampler) {
    Level start = document.level();
    // The pig that Cairn added to a painting sits where the builder would go on.
    if (std::ranges::count(document.project().birds().strokes.inks.values, PigInk) == 0)
        std::erase_if(start.pieces,
                      [](const Piece& piece) { return piece.kind() == PieceKind::Pig && piece.hold == Hold::Painted; });
    return {Tr::tr("Finish"),
            [start, place, builder = builderFrom(std::move(sampler))](const WayOrder& order, const Progress& progress) {
                return completed(*builder(), start, order, {.near = place, .progress = progress});
            }};
}

Offer rerollOffer(const LevelDocument& document, const Box& region, std::shared_ptr<const Sampler> sampler) {
    std::vector<bool> chosen(document.level().pieces.size());
    for (const std::size_t i : document.selection())
        chosen[i] = true;
    Offer offer = redesignOffer(Tr::tr("Roll again"), document.level(), std::move(chosen));
    offer.make = [redesign = offer.make, level = document.level(), region,
                  builder = builderFrom(std::move(sampler))](const WayOrder& order, const Progress& progress) {
        std::optional<Way> way = order.earlier.size() % 2 == 0 ? redesign(order, progress) : std::nullopt;
        try {
            return way ? way : completed(*builder(), level, order, {.region = region, .progress = progress});
        } catch (const Error&) {
            // The builder cannot work under what stays.
            return redesign(order, progress);
        }
    };
    return offer;
}

} // namespace cairn::ui

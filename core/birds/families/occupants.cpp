#include "birds/families/occupants.h"

#include "birds/statics/contact.h"

#include <set>

namespace cairn::families {
namespace {

/// The air that an occupant needs beside and above it, in game units.
constexpr double kAir = 0.04;
constexpr int kHalfCell = kPlacesPerCell / 2;

struct Seat {
    Point foot;
    bool sheltered = false;
};

bool isFree(const Site& site, const Box& box) {
    return std::ranges::none_of(site.entries(), [&](const Site::Entry& entry) {
        const double x = site.xOf(entry.move.place);
        return entry.box.overlaps(box) &&
               entry.box.bottom + formOf(entry.move.form).undersideOver(box.left - x, box.right - x) < box.top;
    });
}

Box roomFor(FormId occupant, Point foot) {
    Box box = formOf(occupant).box.moved(foot.x, foot.y).grown(kAir);
    box.bottom = foot.y + kTouch;
    return box;
}

bool fits(const Site& site, FormId occupant, Point foot) {
    const auto carries = [&](double x) {
        return foot.y < kGroundY + kTouch || std::ranges::any_of(
                                                 site.entries(),
                                                 [&](const Site::Entry& entry) {
                                                     return std::abs(entry.box.top - foot.y) < kSideTolerance &&
                                                            entry.head.left < x && entry.head.right > x;
                                                 });
    };
    const double stance = formOf(occupant).box.width() / 4;
    return carries(foot.x - stance) && carries(foot.x + stance) && isFree(site, roomFor(occupant, foot));
}

/// The middle of each stretch of floor on which a small pig fits.
std::vector<Seat> seatsIn(const Site& site) {
    Box bounds;
    std::set<double> floors{kGroundY};
    for (const Site::Entry& entry : site.entries()) {
        bounds.include(entry.box);
        floors.insert(tidy(entry.box.top));
    }
    std::vector<Seat> seats;
    const int first = site.placeOf(bounds.left) / kHalfCell;
    const int last = site.placeOf(bounds.right) / kHalfCell;
    for (const double floor : floors) {
        for (int start = first, step = first; step <= last + 1; ++step) {
            if (step <= last && fits(site, FormId::SmallPig, {site.xOf(step * kHalfCell), floor}))
                continue;
            const Point foot{site.xOf((start + step - 1) / 2 * kHalfCell), floor};
            const bool sheltered = !isFree(site, {foot.x - kAir, floor + kTouch, foot.x + kAir, kMaxMagnitude});
            const bool walled = start > first && step <= last;
            if (step > start && (floor > kGroundY || walled))
                seats.push_back({foot, sheltered && walled});
            start = step + 1;
        }
    }
    return seats;
}

} // namespace

std::vector<Piece> occupantsFor(const Site& site, bool symmetric, bool smallPigsOnly, Random& random) {
    std::vector<Seat> seats = seatsIn(site);
    random.shuffle(seats);
    // Rooms come first, but now and then a pig keeps watch outside.
    std::ranges::stable_partition(seats, [&](const Seat& seat) { return seat.sheltered || random.chance(0.15); });
    int pigs = random.pick({1, 1, 2, 2, 2, 3, 3, 4, 5});
    int tnt = random.pick({0, 0, 0, 1, 1, 1, 2, 3});
    std::vector<Piece> occupants;
    const auto seat = [&](FormId occupant, Point foot) {
        const Box room = roomFor(occupant, foot);
        if (!fits(site, occupant, foot) ||
            std::ranges::any_of(occupants, [&](const Piece& other) { return boundsOf(other).overlaps(room); }))
            return 0;
        occupants.push_back(formOf(occupant).piecesAt(foot, Material::None).front());
        return 1;
    };
    for (const auto& [foot, sheltered] : seats) {
        const bool crate =
            !smallPigsOnly && tnt > 0 && sheltered && !occupants.empty() && (pigs <= 0 || random.chance(0.5));
        FormId occupant =
            crate ? FormId::Tnt : random.pick({FormId::SmallPig, FormId::SmallPig, FormId::MediumPig, FormId::BigPig});
        while (!crate && occupant != FormId::SmallPig && !(sheltered && !smallPigsOnly && fits(site, occupant, foot)))
            occupant = occupant == FormId::BigPig ? FormId::MediumPig : FormId::SmallPig;
        int& wanted = crate ? tnt : pigs;
        if (wanted > 0 && seat(occupant, foot) > 0)
            wanted -= 1 + (symmetric && random.chance(0.75) ? seat(occupant, {-foot.x, foot.y}) : 0);
    }
    return occupants;
}

} // namespace cairn::families

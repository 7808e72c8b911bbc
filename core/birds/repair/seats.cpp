#include "birds/repair/seats.h"

#include "birds/repair/props.h"

#include <cmath>

// A seat pairs a floor (the ground, or any solid's top) with a sideways place (beside a solid, over its middle, or just
// inside one of its ends). All pairs within reach are ranked, and the first that passes the static test is taken.
namespace cairn {
namespace {
// Lengths are in game units, and so are costs: each is worth a move of that length.
constexpr double kElbowRoom = 0.02;
/// Half the thinnest block.
constexpr double kInsideEnd = 0.11;
constexpr std::array kReaches{0.15, 0.6, 2.0};
/// A new pig looks cramped with less on each side.
constexpr double kPigRoom = 0.05;
constexpr double kCostPerRise = 0.25;
constexpr double kCrampedCost = 1;
/// More than any structure is wide, so that any room beats any roof, and any roof the open ground.
constexpr double kRoofCost = 10;
constexpr double kOutdoorsCost = 20;

struct Seat {
    double dx;
    double dy;
    double cost;
};

/// Places on the ground and on top of each solid, as moves from where `wanted` is.
std::vector<Seat> seatsAround(const Construction& site, const Solid& wanted, double reach) {

    const Box& box = wanted.box;
    const double centre = box.left + wanted.massOffset;
    std::vector<double> shifts{0};
    std::vector<double> floors{kGroundY};
    for (std::size_t i = 0; i < site.size(); ++i) {
        const Box& other = site[i].box;
        for (const double dx :
             {other.left - kElbowRoom - box.right, other.right + kElbowRoom - box.left, other.centre().x - centre,
              other.left + kInsideEnd - centre, other.right - kInsideEnd - centre})
            if (std::abs(dx) <= reach)
                shifts.push_back(dx);
        if (std::abs(other.top - box.bottom) <= reach && other.overlapX(box) > -reach)
            floors.push_back(other.top);
    }
    for (std::vector<double>* values : {&shifts, &floors}) {
        std::ranges::sort(*values);
        values->erase(std::unique(values->begin(), values->end()), values->end());
    }
    std::vector<Seat> seats;
    for (const double floor : floors)
        for (const double dx : shifts)
            if (const double distance = std::hypot(dx, floor - box.bottom); distance <= reach)
                seats.push_back({dx, floor - box.bottom, distance});
    return seats;
}

bool takeCheapest(Construction& site, const Solid& wanted, std::vector<Seat> seats) {
    std::ranges::stable_sort(seats, {}, &Seat::cost);
    return std::ranges::any_of(seats, [&](const Seat& seat) {
        Solid solid = wanted;
        solid.move(seat.dx, seat.dy);
        if (!tryToAdd(site, {&solid, 1}))
            return false;
        // Pigs and TNT carry nothing: their tops are round or their lives short.
        site.truncate(site.size() - 1);
        solid.head = {};
        return site.add(solid);
    });
}

} // namespace

bool seatNear(Construction& site, const Solid& wanted, double reach) {
    return seatNear(site, wanted, reach, reach);
}

bool seatNear(Construction& site, const Solid& wanted, double reach, double sideways) {
    // Most have a seat close by, and looking there first is far quicker.
    return std::ranges::any_of(std::array{kReaches[0], kReaches[1], kReaches[2], reach}, [&](double radius) {
        if (radius > reach)
            return false;
        std::vector<Seat> seats = seatsAround(site, wanted, radius);
        std::erase_if(seats, [&](const Seat& seat) { return std::abs(seat.dx) > sideways; });
        return takeCheapest(site, wanted, std::move(seats));
    });
}

void seatNewPig(Construction& site) {
    Box all;
    for (std::size_t i = 0; i < site.size(); ++i)
        all.include(site[i].box);
    const Solid pig = Solid::of(makePig(all.centre()));
    std::vector<Seat> seats = seatsAround(site, pig, all.width() + all.height() + 2);
    std::erase_if(seats, [&](const Seat& seat) { return site.obstacle(pig.box.moved(seat.dx, seat.dy)) != nullptr; });
    for (Seat& seat : seats) {
        const Box box = pig.box.moved(seat.dx, seat.dy);
        const bool exposed = !site.shelters(box);
        const bool cramped =
            site.obstacle({box.left - kPigRoom, box.bottom + kPigRoom, box.right + kPigRoom, box.top}) != nullptr;
        seat.cost = std::abs(seat.dx) + std::abs(seat.dy) * kCostPerRise + (cramped ? kCrampedCost : 0) +
                    (exposed ? (box.bottom < kGroundY + 0.01 ? kOutdoorsCost : kRoofCost) : 0);
    }
    takeCheapest(site, pig, std::move(seats));
}

} // namespace cairn

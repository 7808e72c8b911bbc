#pragma once

#include "birds/design/bays.h"
#include "birds/design/ornaments.h"

#include <map>
#include <unordered_map>

namespace cairn::design {

/// The widest deck, in cells. A wider floor carries several side by side.
constexpr int kWidestDeck = 60;

/// A stretch that can be built on, in cells.
struct Floor {
    int left = 0;
    int right = 0;
    double y = 0;
};

/// A plank that leans on a storey's wall.
struct Lean {
    FormId plank = FormId::Beam10;
    /// From the wall to its foot, in cells; 0 for no plank.
    int run = 0;
    double worth = 0;
};

/// A storey or an ornament, at its place on a floor.
struct Part {
    /// One of the two is set.
    const StoreyKind* storey = nullptr;
    const Ornament* ornament = nullptr;
    int left = 0;
    int right = 0;
    /// How far it reaches past what it stands on, at each end.
    std::array<int, 2> insets{};
    std::array<Lean, 2> leans{};
    /// With all that will stand on it.
    double worth = 0;
};

/// Chooses what stands on each floor so that the whole building is worth most. What is above one floor does not depend
/// on any other, so this is dynamic programming over floors.
class Planner {
public:
    Planner(const Worth& worth, const Manner& manner) : m_worth(worth), m_manner(manner) {}

    /// In a symmetric building, a floor around the axis gets only the parts on the axis and right of it.
    [[nodiscard]] std::vector<Part> partsOn(const Floor& floor);
    [[nodiscard]] bool isMirrored(const Floor& floor) const {
        return m_manner.symmetric && floor.left < 0 && floor.right > 0;
    }
    /// For a part that could not be built, so that partsOn() offers the next best.
    void forget(const Part& part, double y);
    /// What a part that stands at `y` offers in turn.
    [[nodiscard]] std::optional<Floor> floorOn(const Part& part, double y) const;

private:
    [[nodiscard]] double worthOf(const Floor& floor);
    double schedule(int left, int right, int row, bool wallAtLeft, std::vector<Part>* chosen);
    double scheduleMirrored(int reach, int row, std::vector<Part>* chosen);
    [[nodiscard]] const std::vector<Part>& partsAt(int row);
    void addStoreys(const StoreyKind& kind, int row, std::vector<Part>& parts);
    void addOrnaments(int row, std::vector<Part>& parts);
    [[nodiscard]] Lean leanOn(const StoreyKind& kind, double y, int wall, int outward, int run) const;
    /// The leans that are worth a try where `room` cells of floor are left beside the part.
    [[nodiscard]] std::array<Lean, 2> leansFor(const Part& part, int row, std::size_t side, int room);

    const Worth& m_worth;
    const Manner& m_manner;
    /// Each row's parts by their left ends, with their best leans.
    std::map<int, std::vector<Part>> m_rows;
    std::unordered_map<int, double> m_floors;
};

} // namespace cairn::design

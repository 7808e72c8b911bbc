#pragma once

#include "birds/analysis/analysis.h"

#include <QColor>
#include <QImage>
#include <span>

class QPainter;

/// The shot map, the findings and games as pictures. Painters are in game units, and text needs a QGuiApplication.
namespace cairn {

/// A shot map at the slingshot: each shot lies in the direction of its launch, and further out for a stronger pull.
class Fan {
public:
    explicit Fan(ShotMap map);

    [[nodiscard]] const ShotMap& map() const { return m_map; }
    /// The shot under a point of the level; null outside the fan.
    [[nodiscard]] const Effect* at(Point point) const;
    void paint(QPainter& painter) const;

private:
    ShotMap m_map;
    Box m_box;
    QImage m_picture;
};

struct LegendEntry {
    QColor colour;
    std::string_view meaning;
};
/// What the fan's colours mean.
[[nodiscard]] std::span<const LegendEntry> fanLegend();

[[nodiscard]] QColor colourOf(LevelFinding::Kind kind);
/// The shot's arc, what it brings down and the pigs that it kills. `pieces` are tagged with their numbers.
void paintEffect(QPainter& painter, const Effect& effect, const std::vector<Piece>& pieces);
void paintFinding(QPainter& painter, const LevelFinding& finding, const std::vector<Piece>& pieces);

/// The line beyond which no bird flies without its ability.
void paintReach(QPainter& painter, const Slingshot& slingshot);

/// The level with its fan, the best win's arcs and numbered marks, over the list of the findings.
[[nodiscard]] QImage renderAnalysis(const ShotMap& map, const Analysis& analysis, int width);

} // namespace cairn

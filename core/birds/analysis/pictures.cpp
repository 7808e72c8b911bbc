#include "birds/analysis/pictures.h"

#include "birds/analysis/frame.h"
#include "birds/play/aiming.h"
#include "birds/render/art.h"
#include "birds/render/level_picture.h"
#include "birds/render/marks.h"

#include <QFontMetrics>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cairn {
namespace {

/// In game units, at full pull.
constexpr double kFanRadius = 3.6;
constexpr int kFanPixelsPerUnit = 80;

enum Achievement : std::uint8_t { Nothing, Fells, Hurts, Kills, KillsMore, Wins };
// They also rise in darkness, for those who cannot tell the hues apart.
constexpr std::array<LegendEntry, 6> kLegend{{{QColor(255, 255, 255, 110), "nothing"},
                                              {QColor(0xF6, 0xE3, 0x9A), "blocks fall"},
                                              {QColor(0xFB, 0xB0, 0x4B), "a pig is hurt"},
                                              {QColor(0xEE, 0x64, 0x34), "a pig dies"},
                                              {QColor(0xB0, 0x1E, 0x52), "pigs die"},
                                              {QColor(0x2C, 0x14, 0x78), "wins"}}};

Achievement achievementOf(const Effect& effect) {
    return effect.wins()            ? Wins
           : effect.kills() > 1     ? KillsMore
           : effect.kills() > 0     ? Kills
           : !effect.pigs.empty()   ? Hurts
           : !effect.felled.empty() ? Fells
                                    : Nothing;
}

void outlineAll(QPainter& painter, const std::vector<Piece>& pieces, const std::vector<std::size_t>& numbers,
                QColor colour, int fill, Qt::PenStyle style = Qt::SolidLine) {
    for (const Piece& piece : pieces)
        if (std::ranges::count(numbers, numberOf(piece)) > 0)
            outline(painter, piece, colour, fill, style);
}

void paintArcs(QPainter& painter, const Win& win) {
    for (std::size_t shot = 0; shot < win.size(); ++shot)
        paintArc(painter, win[shot].path, shot + 1);
}

bool marksAPlace(const LevelFinding& finding) {
    return finding.win.empty() && finding.kind != LevelFinding::Kind::Birds && !finding.pieces.empty();
}

QString letterOf(std::size_t index) {
    constexpr std::size_t kLetters = 26;
    return QChar(static_cast<char16_t>(u'A' + index % kLetters)) +
           (index < kLetters ? QString() : QString::number(index / kLetters + 1));
}

/// Returns its height. Without a painter it only measures.
int paintKey(QPainter* painter, const Analysis& analysis, const QFont& font, int width) {
    const QFontMetrics metrics(font);
    const int line = metrics.height();
    int x = line;
    int y = line / 2;
    for (const auto& [colour, meaning] : kLegend) {
        const QString text = QString::fromUtf8(meaning);
        if (painter != nullptr) {
            painter->setPen(Qt::gray);
            painter->setBrush(colour);
            painter->drawRect(x, y + 2, line - 4, line - 4);
            painter->setPen(Qt::black);
            painter->drawText(x + line + 2, y + metrics.ascent(), text);
        }
        x += 2 * line + metrics.horizontalAdvance(text);
    }
    y += line * 3 / 2;
    for (std::size_t letters = 0; const LevelFinding& finding : analysis.findings) {
        const QString text = QString::fromStdString(finding.text);
        const QRect box = metrics.boundingRect({3 * line, y, width - 4 * line, 0}, Qt::TextWordWrap, text);
        if (painter != nullptr) {
            painter->setPen(Qt::black);
            painter->drawText(box, Qt::TextWordWrap, text);
            const QRect plate(line, y, line * 3 / 2, line);
            painter->fillRect(marksAPlace(finding) ? plate : plate.adjusted(line, 0, -line / 4, 0),
                              colourOf(finding.kind));
            painter->setPen(Qt::white);
            painter->drawText(plate, Qt::AlignCenter, marksAPlace(finding) ? letterOf(letters++) : QString());
        }
        y += box.height() + line / 4;
    }
    return y + line / 2;
}

} // namespace

Fan::Fan(ShotMap map) : m_map(std::move(map)) {
    constexpr int kSteps = 24;
    const Point perch = perchOf(m_map.position().level.slingshot);
    m_box.include(perch);
    for (int step = 0; step <= kSteps; ++step) {
        const Point edge =
            rotated({kFanRadius, 0}, std::lerp(m_map.lowestAngle(), m_map.highestAngle(), 1.0 * step / kSteps));
        m_box.include(Point{perch.x + edge.x, perch.y + edge.y});
    }
    m_box = m_box.grown(0.15);
    m_picture = QImage(static_cast<int>(m_box.width() * kFanPixelsPerUnit),
                       static_cast<int>(m_box.height() * kFanPixelsPerUnit), QImage::Format_ARGB32);
    for (int y = 0; y < m_picture.height(); ++y)
        for (int x = 0; x < m_picture.width(); ++x) {
            const Effect* effect = at({m_box.left + m_box.width() * (x + 0.5) / m_picture.width(),
                                       m_box.bottom + m_box.height() * (y + 0.5) / m_picture.height()});
            m_picture.setPixel(x, y, effect == nullptr ? 0 : kLegend.at(achievementOf(*effect)).colour.rgba());
        }
    m_picture.convertTo(QImage::Format_ARGB32_Premultiplied);
}

const Effect* Fan::at(Point point) const {
    const Point perch = perchOf(m_map.position().level.slingshot);
    const double angle = std::atan2(point.y - perch.y, point.x - perch.x) * 180 / std::numbers::pi;
    return m_map.near(angle < -90 ? angle + 360 : angle, std::hypot(point.x - perch.x, point.y - perch.y) / kFanRadius);
}

void Fan::paint(QPainter& painter) const {
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(toQRect(m_box), m_picture);
    painter.restore();
}

std::span<const LegendEntry> fanLegend() {
    return kLegend;
}

QColor colourOf(LevelFinding::Kind kind) {
    using enum LevelFinding::Kind;
    return kind == OutOfReach             ? QColor(0xE0, 0x20, 0x30)
           : kind == Pig                  ? QColor(0x1E, 0x88, 0x3C)
           : kind == WeakPoint            ? QColor(0xD0, 0x10, 0x90)
           : kind == Idle || kind == Note ? QColor(0x6C, 0x70, 0x80)
                                          : QColor(0x5A, 0x3C, 0xC8);
}

void paintEffect(QPainter& painter, const Effect& effect, const std::vector<Piece>& pieces) {
    outlineAll(painter, pieces, effect.felled, kLegend[Kills].colour, 90);
    for (const Injury& injury : effect.pigs)
        outlineAll(painter, pieces, {injury.piece}, kLegend.at(injury.fatal ? KillsMore : Hurts).colour,
                   injury.fatal ? 170 : 90);
    paintArc(painter, effect.path);
}

void paintFinding(QPainter& painter, const LevelFinding& finding, const std::vector<Piece>& pieces) {
    outlineAll(painter, pieces, finding.affected, colourOf(finding.kind), 40, Qt::DotLine);
    outlineAll(painter, pieces, finding.pieces, colourOf(finding.kind), 150);
    paintArcs(painter, finding.win);
}

QImage renderAnalysis(const ShotMap& map, const Analysis& analysis, int width) {
    const Level& level = map.position().level;
    Box frame = frameOf(level, true, PictureOptions().leastHeight);
    if (!analysis.wins.empty())
        for (const Effect& effect : analysis.wins.front())
            frame.top = std::max(frame.top, boundsOf(effect.path).top + 0.8);
    const QSize scene(width, std::clamp(static_cast<int>(width * frame.height() / frame.width()), width / 3, width));
    QFont font;
    font.setPixelSize(std::max(9, width / 80));

    QImage image(width, scene.height() + paintKey(nullptr, analysis, font, width), QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setFont(font);
    painter.save();
    paintStage(painter, QRect({}, scene), frame);
    paintSlingshot(painter, level.slingshot);
    paintWaitingBirds(painter, level);
    paintPieces(painter, level.pieces);
    Fan(map).paint(painter);
    paintReach(painter, level.slingshot);
    if (!analysis.wins.empty())
        paintArcs(painter, analysis.wins.front());
    for (const LevelFinding& finding : analysis.findings)
        if (marksAPlace(finding))
            outlineAll(painter, level.pieces, finding.pieces, colourOf(finding.kind), 70);
    for (std::size_t letters = 0; const LevelFinding& finding : analysis.findings)
        if (marksAPlace(finding)) {
            const Piece& first = *std::ranges::find(level.pieces, finding.pieces.front(), numberOf);
            paintLabel(painter, {first.x, boundsOf(first).top}, letterOf(letters++), colourOf(finding.kind));
        }
    painter.restore();
    painter.translate(0, scene.height());
    paintKey(&painter, analysis, font, width);
    return image;
}

void paintReach(QPainter& painter, const Slingshot& slingshot) {
    constexpr double kStep = 0.5;
    constexpr int kMostSteps = 200;
    // Nearer to the slingshot, the line would only show that birds are not shot straight up.
    constexpr int kFirstStep = 14;
    QPolygonF line;
    for (int step = kFirstStep; step < kMostSteps && (line.empty() || line.back().y() > kGroundY); ++step) {
        const double x = slingshot.x + step * kStep;
        line << QPointF(x, std::max(kGroundY, reachAt(slingshot, x)));
    }
    painter.setPen(screenPen(QColor(0x28, 0x48, 0x78, 90), 1, Qt::DashLine));
    painter.drawPolyline(line);
    const QRectF inView = painter.transform().inverted().mapRect(QRectF(painter.window())).adjusted(2, 0, -1.5, -1.2);
    if (const auto first = std::ranges::find_if(line, [&](QPointF at) { return inView.contains(at); });
        first != line.end())
        paintLabel(painter, {first->x(), first->y()}, "The birds' reach", QColor(0x28, 0x48, 0x78, 110));
}

} // namespace cairn

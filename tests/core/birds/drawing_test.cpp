#include "birds/decode/drawn.h"
#include "birds/decode/image_file.h"
#include "birds/drawing/discs.h"
#include "birds/drawing/pen_blocks.h"
#include "birds/raster/likeness.h"
#include "birds/statics/contact.h"
#include "birds/statics/workmanship.h"
#include "common/random.h"
#include "image/regions.h"
#include "support/suite.h"

#include <QPainter>
#include <opencv2/imgproc.hpp>

namespace cairn::test {

class DrawingTest : public QObject {
    Q_OBJECT

    /// A character is a cell of the brush: w, s and i for the materials. The last row is `height` above the ground.
    static Drawing painted(const std::vector<std::string>& rows, double height = 0) {
        Drawing drawing{
            {static_cast<int>(rows.front().size()), static_cast<int>(rows.size())}, {0, kGroundY + height}, 0.21};
        forEachPixel(drawing.inks, [&](int x, int y) { drawing.inks.at(x, y) = std::string(".wsi").find(rows[y][x]); });
        return drawing;
    }

    static Drawing bridge(double height = 0) {
        std::vector<std::string> rows(9, "ss" + std::string(21, '.') + "ss");
        rows[2] = "ss" + std::string(21, 'w') + "ss";
        return painted(rows, height);
    }

    static bool isFirm(std::vector<Piece> pieces, const std::vector<Piece>& fixed = {}) {
        pieces.insert(pieces.end(), fixed.begin(), fixed.end());
        return judgeFully(levelOf(pieces)).firmAndClear();
    }

    static QImage paperWith(const std::function<void(QPainter&)>& draw) {
        QImage paper(400, 320, QImage::Format_RGB32);
        paper.fill(Qt::white);
        QPainter painter(&paper);
        draw(painter);
        return paper;
    }

    static void drawKeep(QPainter& painter) {
        painter.setPen(QPen(QColor(30, 30, 50), 3));
        painter.drawPolygon(QPolygon{{90, 280}, {90, 60}, {170, 60}, {170, 160}, {310, 160}, {310, 280}});
    }

private slots:
    void aBridgeKeepsItsDeckOnAFewProps() {
        const BuiltDrawing built = buildDrawing(bridge());
        QVERIFY(isFirm(built.pieces) && built.fidelity.lost.empty() && built.fidelity.kept > 0.9);
        QVERIFY(built.fidelity.props >= 1 && built.fidelity.props <= 6);
        QCOMPARE(std::ranges::count(built.pieces, Material::Ice, &Piece::material), 0);
        QCOMPARE(countOf(built.pieces, PieceKind::Platform), 0U);
    }

    void postsAreNoStacksOfCubesAtAnyHeight() {
        for (int height = 12; height <= 34; ++height) {
            Drawing table{{26, height + 3}, {0, kGroundY}, kPixelSize};
            forEachPixel(table.inks,
                         [&](int x, int y) { table.inks.at(x, y) = y < 3 || x < 3 || x >= 23 ? WoodInk : 0; });
            const BuiltDrawing built = buildDrawing(table);
            QVERIFY(isFirm(built.pieces) && built.fidelity.lost.empty());
            QVERIFY(std::ranges::count_if(built.pieces, isTiny, &Piece::type) <= 4);
            VERIFY_NEAR(structureBounds(built.pieces).height(), (height + 3) * kPixelSize, 0.15);
        }
    }

    void slopesAreTrianglesOrRaftersAndDiscsAreWheels() {
        std::vector<std::string> rows;
        for (int row = 0; row < 12; ++row)
            rows.push_back(std::string(11 - row, '.') + std::string(2 * row + 2, 's') + std::string(11 - row, '.'));
        QVERIFY(std::ranges::count_if(buildDrawing(painted(rows)).pieces, isTriangle, &Piece::type) >= 2);
        const BuiltDrawing cart =
            buildDrawing(painted({"wwwwwwwwww", ".ss....ss.", "ssss..ssss", "ssss..ssss", ".ss....ss."}));
        QCOMPARE(std::ranges::count(cart.pieces, PieceType::Circle, &Piece::type), 2);
        using enum PieceType;
        const BuiltDrawing hut = buildDrawing(drawingOf(
            {standing(RectMedium, 0.7, 0, 90), standing(RectMedium, 3.3, 0, 90), standing(RectMedium, 1.2, 1.68),
             standing(RectMedium, 2.8, 1.68), standing(RectBig, 1.24, 1.9, 45), standing(RectBig, 2.76, 1.9, -45)}));
        QVERIFY(isFirm(hut.pieces) && std::ranges::count_if(hut.pieces, isTilted) >= 2);
    }

    void aPictureIsSizedSoThatItsWheelsAreRound() {
        cv::Mat1b inks(230, 400, std::uint8_t{0});
        inks(cv::Rect(0, 0, 260, 160)) = WoodInk;
        inks(cv::Rect(260, 60, 140, 100)) = WoodInk;
        for (const int x : {80, 320})
            cv::circle(inks, {x, 194}, 36, WoodInk, cv::FILLED);
        const Level lorry = decodeReading({inks}, {}, {}, {}).front().decoded.level;
        QCOMPARE(std::ranges::count(lorry.pieces, PieceType::Circle, &Piece::type), 2);
        QVERIFY(isFirm(lorry.pieces));
    }

    void squaresAndRoundEndsAreNoDiscs() {
        cv::Mat1b inks(100, 400, std::uint8_t{0});
        inks(cv::Rect(0, 20, 60, 60)) = WoodInk;
        cv::line(inks, {120, 50}, {240, 50}, WoodInk, 50);
        cv::circle(inks, {340, 50}, 30, WoodInk, cv::FILLED);
        const std::vector<drawing::Disc> discs = drawing::discsIn(drawingsOf({inks}, 4).front());
        QCOMPARE(discs.size(), 1U);
        QVERIFY(std::abs(discs.front().diameter - 0.6) < 0.03);

        for (int side = 9; side < 16; ++side) {
            Drawing small{.inks = Labels(40, 20, 0), .pixelSize = 0.07};
            cv::Mat1b pixels(20, 40, small.inks.values.data());
            pixels(cv::Rect(2, 2, side, side)) = WoodInk;
            cv::circle(pixels, {30, 10}, 5 + side % 3, WoodInk, cv::FILLED);
            const std::vector<drawing::Disc> found = drawing::discsIn(small);
            QVERIFY(found.size() == 1 && found.front().centre.x > small.centreOf(25, 10).x);
        }
    }

    void itBuildsOnPlatformsAndAroundPieces() {
        const std::vector<Piece> fixed = {{PieceType::Platform, Material::None, 2.6, kGroundY + 1.05, 0, 10, 1},
                                          standing(PieceType::BasicMedium, 2.6, 1.37)};
        const BuiltDrawing built = buildDrawing(bridge(1.37), fixed);
        QVERIFY(isFirm(built.pieces, fixed) && built.fidelity.lost.empty());
        QVERIFY(boundsOf(built.pieces).bottom > kGroundY + 1.36 && countOf(built.pieces, PieceKind::Pig) == 0);
    }

    void aPieceThatWasPlacedOnTheInkIsCarried() {
        const std::vector<Piece> fixed = {standing(PieceType::Triangle, 0.63, 1.73)};
        const BuiltDrawing built =
            buildDrawing(painted(std::vector<std::string>(8, "wwwwww")), fixed, {.addPig = false});
        QVERIFY(isFirm(built.pieces, fixed));
    }

    void whatFloatsIsProppedOrHungOrNamed() {
        const Drawing cloud = painted({"iiiiiiii", "iiiiiiii"}, 4);
        const BuiltDrawing propped = buildDrawing(cloud);
        QVERIFY(isFirm(propped.pieces) && propped.fidelity.kept > 0.85 && propped.fidelity.props > 0);
        const BuiltDrawing hung = buildDrawing(cloud, {}, {.hang = true});
        QVERIFY(isFirm(hung.pieces) && hung.fidelity.kept > 0.85 && countOf(hung.pieces, PieceKind::Platform) > 0);
        const Fidelity bare = buildDrawing(cloud, {}, {.addProps = false}).fidelity;
        QVERIFY(bare.lost.size() == 1 && bare.lost.front().reason == LostPart::Reason::NoProps);
        QCOMPARE(warningsOf(bare).front(), "only 0% of the drawing is kept");
    }

    void anyScribbleIsFirm() {
        for (std::uint64_t seed = 0; seed < 6; ++seed) {
            Random random{seed};
            Drawing drawing{{20, 16}, {0, kGroundY}, 0.21};
            for (int stroke = 0; stroke < 4; ++stroke) {
                const Pixel step{random.between(-1, 1), random.between(0, 1)};
                Pixel at{random.between(0, 19), random.between(0, 12)};
                for (int i = 0; i < 10 && drawing.inks.contains(at.x, at.y); ++i, at = {at.x + step.x, at.y + step.y})
                    drawing.inks.at(at.x, at.y) = WoodInk + stroke % 3;
            }
            const BuiltDrawing built = buildDrawing(drawing, {}, {.effort = Effort::Quick});
            QVERIFY2(isFirm(built.pieces) && built.fidelity.kept > 0.6, qPrintable(QString::number(seed)));
        }
    }

    void eachDrawnFigureBecomesOnePiece() {
        const Scratch folder;
        writePng(folder / "pen.png", paperWith([](QPainter& painter) {
                     painter.setPen(QPen(Qt::black, 2));
                     painter.drawRect(110, 200, 20, 80);
                     painter.drawRect(270, 200, 20, 80);
                     // Too thick, with a corner that overshoots and one that is open.
                     painter.drawPolyline(
                         QPolygon{{99, 170}, {306, 170}, {300, 170}, {300, 195}, {99, 195}, {99, 174}});
                     painter.drawPolygon(QPolygon{{120, 165}, {120, 87}, {198, 165}});
                     painter.drawEllipse(235, 126, 39, 39);
                 }));
        DecodedFile result = decodeFile(folder / "pen.png");
        std::vector<PieceType> types;
        std::ranges::transform(result.decoded.level.pieces, std::back_inserter(types), &Piece::type);
        std::ranges::sort(types);
        using enum PieceType;
        QVERIFY(types == std::vector({RectSmall, RectSmall, RectBig, CircleSmall, Triangle, BasicSmall}));
        QVERIFY(result.decoded.judge().sound());
    }

    void openStrokesAreBuiltOrNamed() {
        const Scratch folder;
        writePng(folder / "hut.png", paperWith([](QPainter& painter) {
                     painter.setPen(QPen(Qt::black, 2));
                     painter.drawRect(140, 60, 120, 120);
                     painter.drawLines(QList<QLine>{{150, 180, 150, 260}, {250, 180, 250, 260}});
                     // A bird, and a caption.
                     painter.drawPolyline(QPolygon{{40, 40}, {55, 30}, {70, 40}, {85, 30}, {100, 40}});
                     for (int x = 280; x < 340; x += 12)
                         painter.drawEllipse(x, 290, 7, 8);
                 }));
        const DecodedFile hut = decodeFile(folder / "hut.png", {}, 3);
        VERIFY_NEAR(structureBounds(hut.decoded.level.pieces).height(), 5.0, 0.3);
        const Box built = hut.drawing.value().bounds();
        std::vector<LostPart> lost = hut.decoded.fidelity.value().lost;
        std::erase_if(lost, [](const LostPart& part) { return part.reason != LostPart::Reason::Apart; });
        QVERIFY(lost.size() == 2 && lost[0].box.right < built.left && lost[1].box.top < kGroundY);
    }

    void aMastOnDrawnBlocksIsBuiltOnThem() {
        const Scratch folder;
        writePng(folder / "pen.png", paperWith([](QPainter& painter) {
                     painter.setPen(QPen(Qt::black, 2));
                     painter.drawRects(QList<QRect>{{110, 220, 20, 80}, {270, 220, 20, 80}, {100, 196, 200, 20}});
                     painter.drawLine(200, 196, 200, 114);
                 }));
        DecodedFile result = decodeFile(folder / "pen.png");
        const std::vector<Piece>& pieces = result.decoded.level.pieces;
        QVERIFY(result.decoded.judge().sound() && countOf(pieces, PieceKind::Block) == 4);
        VERIFY_NEAR(structureBounds(pieces).height(), 0.85 + 0.22 + 0.85, 0.05);
    }

    void aStrayMarkDoesNotCostThePig() {
        const Scratch folder;
        writePng(folder / "pen.png", paperWith([](QPainter& painter) {
                     painter.setPen(QPen(Qt::black, 2));
                     painter.drawRects(QList<QRect>{{110, 220, 20, 80}, {270, 220, 20, 80}, {100, 196, 200, 20}});
                 }));
        Reading reading = readingOf(readPicture(folder / "pen.png"), {});
        // Inside the beam, where nothing more can be built.
        reading.rest(cv::Rect(80, 8, 40, 4)) = 255;
        const Level level = decodeReading(reading, {}, {}, {}).front().decoded.level;
        QCOMPARE(countOf(level.pieces, PieceKind::Block), 3U);
        QCOMPARE(countOf(level.pieces, PieceKind::Pig), 1U);
    }

    void aHouseKeepsItsWallAndItsOneWindow() {
        const Scratch folder;
        writePng(folder / "house.png", paperWith([](QPainter& painter) {
                     painter.setPen(QPen(Qt::black, 2));
                     painter.drawRects(QList<QRect>{{100, 140, 200, 160}, {180, 240, 40, 60}, {120, 170, 36, 36}});
                     painter.drawPolygon(QPolygon{{100, 140}, {200, 100}, {300, 140}});
                     painter.drawLine(200, 100, 200, 140);
                 }));
        const Drawing blocks =
            drawingOf(decodeWays(folder / "house.png", {}, {DrawingStyle::Solid, 5}).front().decoded.level.pieces);
        QVERIFY(blocks.inkAt({kStructureX - 1.55, kGroundY + 2.8}) == AirInk);
        QVERIFY(blocks.inkAt({kStructureX + 1.55, kGroundY + 2.8}) == WoodInk);
    }

    void paperDesksWindowsAndFormatsDoNotChangeTheDrawing() {
        const Scratch folder;
        const QImage plain = paperWith(drawKeep);
        std::map<std::string, QImage> pictures{{"a.bmp", plain}, {"a.webp", plain}, {"a.tiff", plain}};
        for (const bool squared : {false, true})
            pictures[squared ? "squared.png" : "ruled.png"] = paperWith([&](QPainter& painter) {
                painter.setPen(QColor(140, 170, 225));
                for (int at = 10; at < 400; at += 25) {
                    painter.drawLine(0, at, 400, at);
                    painter.drawLine(squared ? at : 35, 0, squared ? at : 35, 320);
                }
                drawKeep(painter);
            });
        for (const bool desk : {false, true})
            pictures[desk ? "desk.jpg" : "window.png"] = paperWith([&](QPainter& painter) {
                painter.fillRect(0, 0, 400, 320, desk ? QColor(70, 45, 30) : QColor(215, 215, 220));
                painter.fillRect(0, 0, 400, 20, desk ? QColor(70, 45, 30) : QColor(40, 40, 60));
                painter.translate(desk ? 40 : 30, 35);
                painter.rotate(desk ? 3 : 0);
                painter.drawImage(QRect(0, 0, 330, 264), plain);
            });
        writePng(folder / "plain.png", plain);
        const auto inksIn = [&](const Path& name) {
            return toLabels(readImage(folder / name, nullptr, {4}).image, defaultEncoding());
        };
        for (const auto& [name, picture] : pictures) {
            writePicture(folder / name, picture);
            QVERIFY2(likeness(inksIn(name), inksIn("plain.png")) > 0.93, name.c_str());
        }
        writeFile(folder / "a.svg",
                  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 400 320'><polygon fill='none' stroke='black' "
                  "stroke-width='3' points='90,280 90,60 170,60 170,160 310,160 310,280'/></svg>");
        QVERIFY(likeness(inksIn("a.svg"), inksIn("plain.png")) > 0.93);
    }

    void anSvgThatExpandsHugelyIsRefused() {
        const Scratch folder;
        std::string svg =
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9'><rect id='g0' width='1' height='1'/>";
        for (int level = 1; level < 30; ++level)
            svg +=
                QString("<g id='g%1'><use href='#g%2'/><use href='#g%2'/></g>").arg(level).arg(level - 1).toStdString();
        writeFile(folder / "bomb.svg", svg + "</svg>");
        VERIFY_ERROR(readPicture(folder / "bomb.svg"), "bomb.svg: expands to more elements");
    }
};

const bool kDrawingAdded = addSuite<DrawingTest>("drawing");

} // namespace cairn::test

#include "drawing_test.moc"

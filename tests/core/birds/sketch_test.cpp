#include "birds/decode/decoder.h"
#include "birds/decode/image_file.h"
#include "birds/raster/ink_picture.h"
#include "birds/raster/likeness.h"
#include "birds/raster/rasterize.h"
#include "birds/render/art.h"
#include "common/random.h"
#include "support/plain_structure.h"
#include "support/suite.h"

namespace cairn::test {

class SketchTest : public QObject {
    Q_OBJECT

    static constexpr double kScale = 110;

    /// Off-white, grainy and shaded paper, with a painter in game units.
    static Path scan(const Path& file, const std::function<void(QPainter&)>& draw) {
        QImage paper(1000, 900, QImage::Format_RGB32);
        Random random{1};
        for (int y = 0; y < paper.height(); ++y)
            for (int x = 0; x < paper.width(); ++x) {
                const int grey = 240 - x / 25 - y / 60 + random.between(-5, 5);
                paper.setPixel(x, y, qRgb(grey, grey - 5, grey - 18));
            }
        QPainter painter(&paper);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.fillRect(30, 40, 3, 3, Qt::black);
        painter.translate(500, 830);
        painter.scale(kScale, -kScale);
        painter.translate(-kStructureX, -kGroundY);
        painter.setPen(QPen(QColor(40, 40, 70), 2 / kScale));
        draw(painter);
        painter.end();
        paper.save(QString::fromStdString(file.string()));
        return file;
    }

    static Labels inksIn(const Path& file, double width) {
        return toLabels(readImage(file, nullptr, {width}).image, defaultEncoding());
    }

private slots:
    void anOutlineWithAWindowIsSolidAroundIt() {
        const Scratch folder;
        const Labels inks = inksIn(scan(folder / "house.jpg",
                                        [](QPainter& painter) {
                                            painter.drawRect(QRectF(0, kGroundY, 4, 3));
                                            painter.drawRect(QRectF(1.5, kGroundY + 1, 1, 1));
                                        }),
                                   4);
        VERIFY_NEAR(static_cast<double>(std::ranges::count_if(inks.values, isSolid)) * kPixelSize * kPixelSize, 11.0,
                    0.5);
        QCOMPARE(inks.at(64, 127 - 21), AirInk);
        QVERIFY(decode(toImage(inks, defaultEncoding()), defaultEncoding()).judge().sound());
    }

    void blocksDrawnApartOrFilledGiveTheirStructure() {
        const Scratch folder;
        for (std::uint64_t index = 0; index < 3; ++index) {
            std::vector<Piece> blocks = plainStructure(3, index).pieces;
            std::erase_if(blocks, [](const Piece& piece) { return !shapeIndexOf(piece); });
            for (const bool filled : {false, true}) {
                const Path file = scan(folder / "blocks.png", [&](QPainter& painter) {
                    painter.setBrush(filled ? QBrush(Qt::black) : Qt::NoBrush);
                    for (const Piece& block : blocks)
                        painter.drawRect(toQRect(boundsOf(block).grown(filled ? -0.01 : -0.025)));
                });
                Decoded decoded =
                    decode(toImage(inksIn(file, boundsOf(blocks).width()), defaultEncoding()), defaultEncoding());
                QVERIFY(decoded.judge().sound());
                VERIFY_NEAR(likeness(silhouetteOf(blocks), silhouetteOf(decoded.level.pieces)), 1.0, 0.3);
            }
        }
    }

    void ownColoursComeBackExactlyAndScaled() {
        const Scratch folder;
        Level level = gate();
        level.pieces[0].material = Material::Ice;
        level.pieces[1].material = Material::Stone;
        const Labels inks = rasterize(level.pieces, defaultEncoding()).labels;
        writePng(folder / "small.png", inks);
        QVERIFY(sketchFrom(readPicture(folder / "small.png")) == inks);
        writePng(folder / "large.png", toQImage(inks).scaled(896, 896));
        const Labels scaled = inksIn(folder / "large.png", 2.06);
        for (const Ink ink : {WoodInk, StoneInk, IceInk, PigInk})
            VERIFY_NEAR(std::ranges::count(scaled.values, ink), std::ranges::count(inks.values, ink), 14);
    }

    void blankAndBrokenPicturesAreNamed() {
        const Scratch folder;
        QImage blank(300, 200, QImage::Format_Grayscale16);
        blank.fill(Qt::white);
        writePng(folder / "blank.png", blank);
        VERIFY_ERROR(readImage(folder / "blank.png"), "blank.png: nothing is drawn");
        writeFile(folder / "text.png", "text");
        VERIFY_ERROR(readImage(folder / "text.png"), "text.png: is not a PNG");
    }
};

const bool kSketchAdded = addSuite<SketchTest>("sketch");

} // namespace cairn::test

#include "sketch_test.moc"

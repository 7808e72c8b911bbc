#include "birds/raster/likeness.h"
#include "birds/raster/rasterize.h"
#include "image/npy.h"
#include "support/suite.h"

namespace cairn::test {

class RasterTest : public QObject {
    Q_OBJECT

    static std::string npyOf(const std::string& type, bool fortran, const std::string& shape, const std::string& data) {
        const std::string header = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") +
                                   ", 'shape': " + shape + ", }\n";
        return std::string("\x93NUMPY\1\0", 8) + static_cast<char>(header.size()) + '\0' + header + data;
    }

private slots:
    void blocksCoverTheirPublishedPixels() {
        for (const auto& [type, pixels] : {std::pair{PieceType::RectBig, 29 * 3},
                                           {PieceType::SquareHole, 12 * 12},
                                           {PieceType::RectMedium, 24 * 3}}) {
            const Labels labels = rasterize({standing(type, 0.123, 0)}, defaultEncoding()).labels;
            QCOMPARE(std::ranges::count(labels.values, WoodInk), pixels);
            QCOMPARE(labels.at(64, 127), WoodInk);
        }
    }

    void everyEncodingGivesItsLabelsBack() {
        for (const Encoding& encoding : encodingTable()) {
            const Labels labels = rasterize(gate().pieces, encoding).labels;
            QVERIFY2(toLabels(toImage(labels, encoding), encoding) == labels, encoding.name.data());
        }
        QCOMPARE(encodingNamed("one-hot-wood-air").layerCount(), 15);
        QCOMPARE(encodingNamed("one-hot-air").layerCount(), 41);
    }

    void lossesAreReported() {
        QCOMPARE(rasterize({standing(PieceType::Tnt, 0, 0)}, defaultEncoding()).losses,
                 std::vector<std::string>{"1 piece left out: the encoding has no TNT"});
        VERIFY_ERROR(
            rasterize({standing(PieceType::RectBig, 0, 0), standing(PieceType::RectBig, 9, 0)}, defaultEncoding()),
            "does not fit");
    }

    void aSunkenPigDoesNotLiftTheBlocks() {
        const Labels labels =
            rasterize({standing(PieceType::RectBig, 0, 0), standing(PieceType::BasicSmall, 1.5, -0.2)},
                      defaultEncoding())
                .labels;
        QCOMPARE(labels.at(60, 127), WoodInk);
    }

    void npyIsReadInAnyLayout() {
        const Image image = toImage(rasterize(gate().pieces, defaultEncoding()).labels, defaultEncoding());
        QVERIFY(parseNpy(toNpy(image), "f") == image);
        const std::vector<float> expected = {-1, 1, -1, 1, 1, -1};
        QCOMPARE(parseNpy(npyOf("|u1", false, "(1, 2, 3, 1)", std::string("\0\xFF\0\xFF\xFF\0", 6)), "f").values,
                 expected);
        QCOMPARE(parseNpy(npyOf("|b1", true, "(2, 3)", std::string("\0\1\1\1\0\0", 6)), "f").values, expected);
        VERIFY_ERROR(parseNpy(toNpy(image).substr(0, 999), "cut.npy"), "cut.npy");
        VERIFY_ERROR(parseNpy(npyOf("<f4", false, "(99999, 99999, 5)", ""), "huge.npy"), "huge.npy");
    }

    void likenessIsIntersectionOverUnion() {
        const Labels tall = silhouetteOf({standing(PieceType::SquareHole, 0, 0)});
        QCOMPARE(likeness(tall, silhouetteOf({standing(PieceType::SquareHole, 3, 0)})), 1.0);
        VERIFY_NEAR(likeness(tall, silhouetteOf({standing(PieceType::RectFat, 0, 0)})), 0.5, 0.01);
    }
};

const bool kRasterAdded = addSuite<RasterTest>("raster");

} // namespace cairn::test

#include "raster_test.moc"

#include "birds/decode/image_file.h"
#include "birds/raster/rasterize.h"
#include "birds/raster/reading.h"
#include "image/array_file.h"
#include "image/npy.h"
#include "support/suite.h"

namespace cairn::test {

class PicturesTest : public QObject {
    Q_OBJECT

    Scratch m_folder;

    Path svg(const std::string& body) {
        writeFile(m_folder / "a.svg",
                  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'>" + body + "</svg>");
        return m_folder / "a.svg";
    }
    Reading read(const std::string& body) { return readingOf(readPicture(svg(body)), {}); }

    /// The ink at those shares of the width and the height.
    static int inkAt(const Reading& reading, double x, double y) {
        return reading.inks(static_cast<int>(y * reading.inks.rows), static_cast<int>(x * reading.inks.cols));
    }

    static Image noisy(Image image, double deviation) {
        Random random{1};
        for (float& value : image.values)
            value = std::clamp(value + static_cast<float>(deviation * random.normal()), -1.0F, 1.0F);
        return image;
    }

private slots:
    void anSvgIsClippedMaskedNestedAndPatterned() {
        const std::string arch = "d='M20 90V30H80V90H60V60H40V90Z'";
        const std::string square = "<rect width='100' height='100' fill='hsl(0,0%,50%)' ";
        for (const std::string& body :
             {"<clipPath id='c'><path " + arch + "/></clipPath>" + square + "clip-path='url(#c)'/>",
              "<mask id='m'><path fill='white' " + arch + "/></mask>" + square + "mask='url(#m)'/>",
              "<svg viewBox='0 0 100 100' width='50' height='50'><path fill='rgba(128,128,128,1)' " + arch + "/></svg>",
              "<pattern id='p' width='1' height='1'>" + square + "/></pattern><path fill='url(#p)' " + arch + "/>"}) {
            const Reading reading = read(body);
            QVERIFY2(inkAt(reading, 0.5, 0.2) == StoneInk && inkAt(reading, 0.5, 0.8) == AirInk, body.c_str());
        }
    }

    void anSvgLoadsNothingFromOutside() {
        writeFile(m_folder / "red.css", "rect { fill: red !important }");
        const std::string style = "<style>@import url('file://" + (m_folder / "red.css").string() + "');</style>";
        QCOMPARE(inkAt(read(style + "<rect x='20' y='20' width='50' height='50' fill='gray'/>"), 0.5, 0.5), StoneInk);
        for (const std::string element : {"image", "use", "feImage"})
            VERIFY_ERROR(read("<" + element + " href='b.svg'/>"), "links to another file");
        VERIFY_ERROR(read("<mask id='m'><rect mask='url(#m)'/></mask>"), "expands to more elements");
    }

    void paleAndWhiteWallsAreStone() {
        const std::string roof = "<path d='M10 40L50 5L90 40Z' fill='#b03020'/>";
        const auto walls = [](const std::string& colour) {
            return "<path d='M20 40H80V95H20Z' fill='" + colour + "'/>";
        };
        for (const std::string& body : {roof + walls("#fff"), roof + walls("#e8e8ea"),
                                        "<path d='M0 0H100V100H0Z' fill='#fff'/>" + roof + walls("#e8e8e4")})
            QVERIFY2(inkAt(read(body), 0.5, 0.8) == StoneInk, body.c_str());
        // Within a pen's lines, white is paper.
        QVERIFY(!read("<path d='M20 40L50 10L80 40V95H20Z' fill='#fff' stroke='#000' stroke-width='0.6'/>")
                     .strokes.empty());
    }

    void aTileOrASkyIsSetAsideAndAWallIsNot() {
        const std::string tower = "<path d='M30 85V25H70V85H58V60H42V85Z' fill='#905020'/>";
        for (const char* behind :
             {"<circle cx='50' cy='50' r='49' fill='#f0d040'/>",
              "<path d='M3 3H97V97H3Z' fill='#80c8ff' stroke='#000'/>",
              "<path d='M0 0H100V85H0Z' fill='#80c8ff'/><path d='M0 85H100V100H0Z' fill='#40a030'/>"
              "<circle cx='85' cy='12' r='7' fill='#ff0'/>"}) {
            const Reading reading = read(behind + tower);
            QVERIFY2(!reading.background.empty() && inkAt(reading, 0.5, 0.8) == AirInk, behind);
            VERIFY_NEAR(1.0 * reading.inks.cols / reading.inks.rows, 40.0 / 60, 0.03);
        }
        const std::vector<LostPart> lost = decodeFile(m_folder / "a.svg").decoded.fidelity.value_or(Fidelity()).lost;
        QCOMPARE(std::ranges::count(lost, LostPart::Reason::Background, &LostPart::reason), 2);
        QVERIFY(read("<path d='M1 1H99V99H1Z' fill='#a04030'/><path d='M15 20h15v15H15Z M70 20h15v15H70Z M40 "
                     "60h20v39H40Z'/>")
                    .background.empty());
    }

    void aLawnIsNoRowOfPigs() {
        const Reading reading = read("<path d='M20 10H80V85H20Z' fill='gray'/><path d='M10 85H90V95H10Z' fill='green'/>"
                                     "<circle cx='50' cy='50' r='7' fill='green'/>");
        QCOMPARE(inkAt(reading, 0.5, 0.95), WoodInk);
        QCOMPARE(inkAt(reading, 0.5, 0.47), PigInk);
    }

    void writingIsWarnedOf() {
        const Path page = svg("<g font-family='DejaVu Sans' font-size='8'><text x='5' y='20'>Buy milk and eggs</text>"
                              "<text x='5' y='35'>before the shop shuts</text></g>");
        QVERIFY(decodeFile(page).warnings.at(0).starts_with("it looks like writing"));
        QVERIFY(!read("<path d='M20 40L50 10L80 40V95H20Z M30 50h9v9h-9Z M45 50h9v9h-9Z M60 50h9v9h-9Z' fill='none' "
                      "stroke='#000'/>")
                     .writing);
    }

    void noiseDoesNotChangeTheEncodingAndDoubtAsks() {
        const auto imageIn = [](const char* name) {
            return toImage(rasterize(gate().pieces, encodingNamed(name)).labels, encodingNamed(name));
        };
        for (const char* name :
             {"calculated-air", "calculated-layers", "calculated-flat", "element-air", "element-flat"})
            QCOMPARE(encodedAs(imageIn(name), nullptr).encoding->name, name);
        for (const char* name : {"calculated-air", "calculated-layers", "element-air"})
            QCOMPARE(encodedAs(noisy(imageIn(name), 0.2), nullptr).encoding->name, name);
        VERIFY_ERROR(encodedAs(noisy(imageIn("element-flat"), 0.1), nullptr), "name its encoding with --encoding");
    }

    void anArchiveGivesEachImageOfItsBatch() {
        const Path file = Path(CAIRN_FORMATS) / "two-planks.npz";
        std::vector<std::string> notes;
        const std::vector<Path> images = imagesIn(file, notes);
        QVERIFY(images.size() == 2 &&
                notes == std::vector<std::string>{"passed over the array labels, which is no image"});
        QCOMPARE(decodeFile(images[0]).decoded.level.pieces.at(0).material, Material::Wood);
        QCOMPARE(decodeFile(images[1]).decoded.level.pieces.at(0).material, Material::Stone);
        VERIFY_ERROR(readImage(file), "holds 2 images");
        VERIFY_ERROR(readImage(file / "two-planks-002"), "holds only 2 images");
    }
};

const bool kPicturesAdded = addSuite<PicturesTest>("pictures");

} // namespace cairn::test

#include "pictures_test.moc"

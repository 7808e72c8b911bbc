#include "birds/level/xml.h"
#include "common/random.h"
#include "support/suite.h"

#include <rapidcheck.h>

namespace cairn::test {

class LevelTest : public QObject {
    Q_OBJECT

    static std::string around(const std::string& objects) {
        return "<Level>\n<GameObjects>\n" + objects + "\n</GameObjects>\n</Level>";
    }

private slots:
    void writesWhatTheGameNeeds() {
        Level level;
        level.pieces = {{PieceType::Tnt, Material::None, 1.5, -3}};
        QCOMPARE(toXml(level),
                 "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<Level width=\"2\">\n"
                 "  <Camera x=\"0\" y=\"2\" minWidth=\"20\" maxWidth=\"30\" />\n  <Score highScore=\"0\" />\n  "
                 "<Birds>\n  </Birds>\n"
                 "  <Slingshot x=\"-8\" y=\"-2.5\" />\n  <GameObjects>\n"
                 "    <TNT type=\"\" material=\"\" x=\"1.5\" y=\"-3\" rotation=\"0\" />\n  </GameObjects>\n</Level>\n");
    }

    void readsEveryDialect_data() {
        QTest::addColumn<QByteArray>("bytes");
        const QString open = "\n<?xml version=\"1.0\" encoding=\"utf-16\"?>\r\n<Level width =\"2\">\r\n<Camera x=\"0\" "
                             "y=\"2\" minWidth=\"20\" maxWidth=\"30\">"
                             "<Birds><Bird type=\"BirdBlue\"/></Birds><Slingshot x=\"-8\" y=\"-2.5\"><GameObjects>"
                             "<Pig type=\"BasicSmall\" material=\"None\" x=\"1.5\" y=\"1E-05\"/></GameObjects></Level>";
        QTest::newRow("tags left open") << open.toUtf8();
        QTest::newRow("byte-order mark") << "\xEF\xBB\xBF" + open.toUtf8();
        QTest::newRow("UTF-16") << QByteArray(
            QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(open));
        QTest::newRow("UTF-16 BE, no mark") << QByteArray(QStringEncoder(QStringEncoder::Utf16BE)(open));
        QTest::newRow("closed at the end")
            << QString(open).replace("</Level>", "</Slingshot></Camera></Level>").toUtf8();
        QTest::newRow("inside Birds")
            << QString(open).remove("</Birds>").replace("</Level>", "</Birds></Level>").toUtf8();
        QTest::newRow("decimal commas") << QString(open).replace("1.5", "1,5").replace("2.5", "2,5").toUtf8();
    }

    void readsEveryDialect() {
        QFETCH(QByteArray, bytes);
        QCOMPARE(
            toXml(parseLevel(bytes.toStdString(), "f.xml")),
            toXml({.birds = {{BirdType::Blue}}, .pieces = {{PieceType::BasicSmall, Material::None, 1.5, 0.00001}}}));
    }

    void keepsWhatOtherForksAdd() {
        const std::string saved = toXml(parseLevel("<Level a=\"&lt;&amp;\"><Score highScore=\"7\"/><GameObjects><TNT "
                                                   "x=\"0\" y=\"0\" id=\"b\"/></GameObjects></Level>",
                                                   "f"));
        for (const char* part : {"a=\"&lt;&amp;\"", "<Score highScore=\"7\"", "id=\"b\""})
            QVERIFY2(saved.find(part) != std::string::npos, saved.c_str());
        QCOMPARE(toXml(parseLevel(saved, "f")), saved);
    }

    void faultsNameFileAndLine() {
        for (const char* object :
             {R"(<Block material="wood" x="0" y="0"/>)", R"(<Block type="RectFat" material="" x="0" y="0"/>)",
              R"(<Pig type="BasicSmall" x="abc" y="0"/>)", R"(<Pig type="BasicSmall" x="NaN" y="0"/>)",
              R"(<TNT x="1e30" y="0"/>)"})
            VERIFY_ERROR(parseLevel(around(object), "f.xml"), "f.xml:3:");
        VERIFY_ERROR(parseLevel("", "empty.xml"), "empty.xml");
        VERIFY_ERROR(parseLevel("<Level><GameObjects><TNT x=\"0\" y=\"0\"/>", "cut.xml"), "cut.xml");
    }

    void anyLevelSurvivesASave() {
        QVERIFY(rc::check([](std::uint64_t seed) {
            Random random{seed};
            Level level;
            for (const PieceInfo& info : pieceTable())
                level.pieces.push_back(
                    {info.type, info.kind == PieceKind::Block ? static_cast<Material>(random.index(3)) : Material::None,
                     random.normal(), random.normal() * 1e-7, random.uniform(-360, 360), random.uniform(1, 2)});
            for (const BirdInfo& bird : birdTable())
                level.birds.push_back({bird.type});
            RC_ASSERT(parseLevel(toXml(level), "f") == level);
        }));
    }
};

const bool kLevelAdded = addSuite<LevelTest>("level");

} // namespace cairn::test

#include "level_test.moc"

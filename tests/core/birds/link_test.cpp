#include "birds/link/game_link.h"
#include "birds/link/level_pack.h"
#include "birds/link/visiting_levels.h"
#include "support/stand_in_game.h"
#include "support/suite.h"

#include <QWebSocket>

namespace cairn::test {

class LinkTest : public QObject {
    Q_OBJECT

    /// Stands in for the game, on the port of our own link.
    static std::unique_ptr<QWebSocket> game(const GameLink& link,
                                            const std::function<void(QWebSocket&, const Json&)>& answer,
                                            const QString& origin = {}) {
        auto socket = std::make_unique<QWebSocket>(origin);
        connect(
            socket.get(), &QWebSocket::textMessageReceived, socket.get(),
            [client = socket.get(), answer](const QString& text) { answer(*client, Json::parse(text.toStdString())); });
        socket->open(QUrl(QString("ws://127.0.0.1:%1/").arg(link.port())));
        return socket;
    }

    static void reply(QWebSocket& socket, const Json& id, const std::string& data) {
        socket.sendTextMessage(QString::fromStdString(jsonLine(Json::array({id, {{"data", data}, {"time", "0"}}}))));
    }

    static LinkOptions waiting(int milliseconds) { return {0, std::chrono::milliseconds(milliseconds)}; }

private slots:
    void speaksTheProtocol() {
        GameLink link(waiting(20000));
        Json heard;
        const auto client = game(link, [&](QWebSocket& socket, const Json& request) {
            const std::map<std::string, std::string> answers = {
                {"loadscene", ""},
                {"levelsloaded", "True"},

                {"simulatealllevels", R"({"levelData":[{"death":1},{"death":0}]})"},
                {"screenshot", "data:image/png;base64,iVBORw=="}};
            heard[request[1].get<std::string>()] = request[2];
            reply(socket, 999, "a late answer to something else");
            QTimer::singleShot(30, &socket,
                               [&socket, request, answers] { reply(socket, request[0], answers.at(request[1])); });
        });
        link.reloadLevels();

        QCOMPARE(link.simulateLevels(4, 2).size(), 2U);
        QCOMPARE(link.screenshot(), "\x89PNG");
        QVERIFY(heard["loadscene"]["scene"] == "LevelSelectMenu");
        QVERIFY(heard["simulatealllevels"]["startIndex"] == 3 && heard["simulatealllevels"]["endIndex"] == 5);
    }

    void eachRecordIsItsOwnLevelsAndTheGameDialsAgain() {
        const Scratch build;
        std::vector<Level> levels(3, gate());
        levels[1].pieces.pop_back();
        levels[2].pieces.push_back(standing(PieceType::BasicSmall, 5, 0));
        writeLevelPack(build / "Levels", levels, 4, false);
        auto link = std::make_unique<GameLink>(waiting(20000));
        const int port = link->port();
        const StandInGame game(build / "Levels", port);
        link->reloadLevels();
        for (const auto& [index, pigs] : {std::pair(4, 1), {5, 0}, {6, 2}}) {
            const Json record = link->showLevel(index);
            QVERIFY(record["score"] == pigs && record["initial_damage"] == 0 && record["cumulative_damage"] == 2.5);
            QCOMPARE(link->screenshot().back(), '0' + pigs);
        }
        link.reset();
        QCOMPARE(GameLink({port, std::chrono::seconds(5)}).request("levelsloaded"), "True");
    }

    void visitingLevelsLeaveTheFolderAsItWas() {
        const Scratch build;
        writeFile(build / "level-04.xml", "the user's own");
        {
            const VisitingLevels visit(build / "", {gate(), gate()}, 4, true);
            QVERIFY(readLevel(build / "level-04.xml") == gate());
            QCOMPARE(listFiles(build / "", {".xml"}), visit.files());
        }
        QCOMPARE(contentsOf(build / "level-04.xml"), "the user's own");
        QCOMPARE(std::distance(std::filesystem::directory_iterator(build / ""), {}), 1);
    }

    void silenceNonsenseAndHangingUpAreExplained() {
        GameLink link(waiting(2000));
        const auto client = game(link, [](QWebSocket& socket, const Json& request) {
            if (request[1] == "score")
                socket.sendTextMessage("[1, ");
            else if (request[1] == "screenshot")
                reply(socket, request[0], "no picture");
            else if (request[1] == "getdata")
                socket.abort();
        });
        VERIFY_ERROR(link.request("gamestate"), "did not answer \"gamestate\" within 2 s");
        VERIFY_ERROR(link.request("score"), "the game's reply");
        VERIFY_ERROR(link.screenshot(), "not a PNG");
        VERIFY_ERROR(link.request("getdata"), "hung up");
    }

    void webPagesAreRefused() {
        GameLink link(waiting(700));
        const auto page = game(
            link, [](QWebSocket& socket, const Json& request) { reply(socket, request[0], "1"); },
            "https://page.example");
        VERIFY_ERROR(link.request("score"), "did not connect");
        VERIFY_ERROR(GameLink({link.port()}).port(), "cannot listen");
    }

    void packsAreNumberedAndNeverOverwriteUnasked() {
        const Scratch build;
        std::filesystem::create_directories(build / "Birds_Data/StreamingAssets");
        const Path folder = levelFolderOf(build / "");
        QCOMPARE(writeLevelPack(folder, {gate(), gate()}, nextFreeNumber(folder), false).back(),
                 build / "Birds_Data/StreamingAssets/Levels/level-05.xml");
        QCOMPARE(nextFreeNumber(folder), 6);
        QCOMPARE(gameIndexOf(folder / "level-05.xml"), 5);
        VERIFY_ERROR(writeLevelPack(folder, {{}, {}}, 5, false), "level-05.xml: exists already");
        QVERIFY(!std::filesystem::exists(folder / "level-06.xml"));
        VERIFY_ERROR(levelFolderOf(folder / ".." / ".." / ".." / "missing"), "no such folder");
    }
};

const bool kLinkAdded = addSuite<LinkTest>("link");

} // namespace cairn::test

#include "link_test.moc"

#include "birds/link/game_link.h"

#include "common/rounding.h"
#include "common/text.h"

#include <QDeadlineTimer>
#include <QEventLoop>
#include <QProcess>
#include <QTimer>
#include <QUrl>
#include <QWebSocket>
#include <QWebSocketCorsAuthenticator>
#include <QWebSocketServer>

#include <deque>

namespace cairn {
namespace {

constexpr const char* kSender = "the game's reply";

/// A browser names the page that opens a socket. The game names nothing, or the address that it dials.
bool isFromGame(const QString& origin, int port) {
    const QUrl url(origin);
    return origin.isEmpty() || ((url.host() == "localhost" || url.host() == "127.0.0.1") && url.port() == port);
}

} // namespace

struct GameLink::State {
    LinkOptions options;
    std::deque<std::string> inbox;
    int lastId = 0;
    QWebSocketServer server{"Cairn", QWebSocketServer::NonSecureMode};
    std::unique_ptr<QWebSocket> game;

    [[nodiscard]] bool connected() const { return game && game->state() == QAbstractSocket::ConnectedState; }

    void accept() {
        std::unique_ptr<QWebSocket> socket(server.nextPendingConnection());
        if (!socket || connected())
            return;
        game = std::move(socket);
        game->setMaxAllowedIncomingMessageSize(64 * kMegabyte);
        QObject::connect(game.get(), &QWebSocket::textMessageReceived, game.get(),
                         [this](const QString& text) { inbox.push_back(text.toStdString()); });
        QObject::connect(game.get(), &QWebSocket::binaryMessageReceived, game.get(),
                         [this](const QByteArray& bytes) { inbox.push_back(bytes.toStdString()); });
    }

    /// Runs this thread's events until `done`. Returns false at the deadline.
    template <class Done>
    bool waitUntil(const QDeadlineTimer& deadline, Done done) {
        while (!done()) {
            options.progress.throwIfCancelled();
            if (deadline.hasExpired())
                return false;
            QEventLoop loop;
            QTimer::singleShot(10, &loop, &QEventLoop::quit);
            loop.exec();
        }
        return true;
    }
};

GameLink::GameLink(LinkOptions options) : m_state(std::make_unique<State>()) {
    m_state->options = std::move(options);
    QWebSocketServer& server = m_state->server;
    QObject::connect(
        &server, &QWebSocketServer::originAuthenticationRequired, &server,
        [this](QWebSocketCorsAuthenticator* check) { check->setAllowed(isFromGame(check->origin(), port())); });
    QObject::connect(&server, &QWebSocketServer::newConnection, &server, [this] { m_state->accept(); });
    if (!server.listen(QHostAddress::LocalHost, static_cast<quint16>(m_state->options.port)))
        throw Error("cannot listen for the game on port " + std::to_string(m_state->options.port) + ": " +
                    server.errorString().toStdString());
}

GameLink::~GameLink() {
    // After a clean close the game would never dial again.
    if (m_state->game)
        m_state->game->abort();
}

int GameLink::port() const {
    return m_state->server.serverPort();
}

std::string GameLink::request(const std::string& verb, const Json& arguments, int patience) {
    State& state = *m_state;
    const auto secondsOf = [&](int times) {
        return formatNumber(static_cast<double>(state.options.timeout.count()) * times / 1000) + " s";
    };
    if (!state.waitUntil(QDeadlineTimer(state.options.timeout), [&] { return state.connected(); }))
        throw Error("the game did not connect to port " + std::to_string(port()) + " within " + secondsOf(1) +
                    "; start the fork of Science Birds that has remote control");
    const int id = ++state.lastId;
    state.game->sendTextMessage(QString::fromStdString(jsonLine(Json::array({id, verb, arguments}))));
    const QDeadlineTimer deadline(state.options.timeout * patience);
    while (true) {
        if (!state.waitUntil(deadline, [&] { return !state.inbox.empty() || !state.connected(); }))
            throw Error("the game did not answer \"" + verb + "\" within " + secondsOf(patience));
        if (state.inbox.empty())
            throw Error("the game hung up before it answered \"" + verb + "\"");
        const std::string text = std::move(state.inbox.front());
        state.inbox.pop_front();
        const Json reply = parseJson(text, kSender);
        if (!reply.is_array() || reply.size() < 2 || !reply[1].is_object() ||
            !reply[1].value("data", Json("")).is_string())
            throw FileError(kSender, "is not [id, {data}]");
        // Any other id is the late answer to a request that timed out.
        if (reply[0] == id || reply[0] == std::to_string(id))
            return reply[1].value("data", "");
    }
}

void GameLink::reloadLevels() {
    request("loadscene", {{"scene", "LevelSelectMenu"}});
    const QDeadlineTimer deadline(m_state->options.timeout);
    while (request("levelsloaded") != "True")
        if (deadline.hasExpired())
            throw Error("the game did not finish loading its levels");
}

Json GameLink::showLevel(int index) {
    // "selectlevel" would reply before the level has loaded, with the record of the one before.
    return simulateLevels(index, 1).back();
}

Json GameLink::simulateLevels(int firstIndex, int count) {
    const Json range = {{"startIndex", firstIndex - 1}, {"endIndex", firstIndex - 1 + count}, {"waitForStable", true}};
    const Json reply = parseJson(request("simulatealllevels", range, count), kSender);
    Json records = reply.is_object() ? reply.value("levelData", Json()) : Json();
    if (records.is_string())
        records = parseJson(records.get<std::string>(), kSender);
    if (!records.is_array() || !std::ranges::all_of(records, [](const Json& record) { return record.is_object(); }))
        throw FileError(kSender, "has no list of records");
    if (std::ssize(records) < count)
        throw FileError(kSender, "has fewer records than levels");
    // The game sends every record since its menu was loaded, and counts damage from -1.
    records.erase(records.begin(), records.end() - count);
    for (Json& record : records)
        for (const char* key : {"initial_damage", "cumulative_damage"})
            if (record.contains(key) && record[key].is_number())
                record[key] = tidy(record[key].get<double>() + 1);
    return records;
}

std::string GameLink::screenshot() {
    const std::string data = request("screenshot");
    const QByteArray png = QByteArray::fromBase64(QByteArray::fromStdString(data.substr(data.find(',') + 1)));
    if (!png.startsWith("\x89PNG"))
        throw FileError(kSender, "is not a PNG picture");
    return png.toStdString();
}

void startGame(const Path& program, int port) {
    const Path file = std::filesystem::absolute(program);
    if (!QProcess::startDetached(QString::fromStdString(utf8Of(file)), {"generatorPort", QString::number(port)},
                                 QString::fromStdString(utf8Of(file.parent_path()))))
        throw FileError(program, "cannot be started; choose the game's program");
}

} // namespace cairn

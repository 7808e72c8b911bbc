#pragma once

#include "common/json.h"

#include "common/files.h"
#include "support/strict_reader.h"
#include <QTcpSocket>
#include <QTimer>
#include <QWebSocket>

namespace cairn::test {

/// The fork of Science Birds as its remote control shows it, faults included. A level's record has its number of pigs
/// as "score", and its picture ends with that number.
class StandInGame {
public:
    StandInGame(Path levelFolder, int port) : m_folder(std::move(levelFolder)), m_port(port) {
        m_redial.callOnTimeout([this] {
            if (!m_givenUp && (!m_socket || m_socket->state() == QAbstractSocket::UnconnectedState))
                dial();
        });
        m_redial.start(20);
    }

private:
    static constexpr int kBuiltInLevels = 3;

    void dial() {
        m_socket = std::make_unique<QWebSocket>();
        QObject::connect(m_socket.get(), &QWebSocket::textMessageReceived, &m_redial,
                         [this](const QString& text) { answer(Json::parse(text.toStdString())); });
        QObject::connect(m_socket.get(), &QWebSocket::connected, &m_redial, [this] {
            // Only a close frame makes Qt close the socket itself while the stream is still open.
            QObject::connect(m_socket.get(), &QWebSocket::aboutToClose, &m_redial,
                             [this] { m_givenUp = m_givenUp || m_socket->state() == QAbstractSocket::ConnectedState; });
        });
        m_socket->open(QUrl(QString("ws://127.0.0.1:%1/").arg(m_port)));
    }

    void load(int index) {
        m_pigs = countOf(m_levels.at(static_cast<std::size_t>(index - kBuiltInLevels)).pieces, PieceKind::Pig);
        m_records.push_back(
            {{"level_index", index}, {"score", m_pigs}, {"initial_damage", -1}, {"cumulative_damage", 1.5}});
    }

    void answer(const Json& request) {
        const std::string verb = request[1];
        std::string data;
        if (verb == "loadscene") {
            m_levels.clear();
            m_records = Json::array();
            // One level that it cannot read breaks the game's whole menu.
            try {
                for (const Path& file : listFiles(m_folder, {".xml"}))
                    m_levels.push_back(StrictReader(readFile(file, kMegabyte)).read());
            } catch (const Error&) {
                m_givenUp = true;
                m_socket->abort();
            }
        } else if (verb == "levelsloaded") {
            data = "True";
        } else if (verb == "selectlevel") {
            load(request[2]["levelIndex"].get<int>() - 1);
            data = jsonLine(m_records[m_records.size() > 1 ? m_records.size() - 2 : 0]);
        } else if (verb == "simulatealllevels") {
            for (int index = request[2]["startIndex"]; index < request[2]["endIndex"]; ++index)
                load(index);
            data = jsonLine({{"levelData", m_records}});
        } else if (verb == "screenshot") {
            data = "data:image/png;base64," +
                   QByteArray::fromStdString("\x89PNG" + std::to_string(m_pigs)).toBase64().toStdString();
        } else {
            m_socket->abort();
        }
        m_socket->sendTextMessage(QString::fromStdString(jsonLine(Json::array({request[0], {{"data", data}}}))));
    }

    Path m_folder;
    int m_port;
    bool m_givenUp = false;
    std::size_t m_pigs = 0;
    std::vector<Level> m_levels;
    Json m_records = Json::array();
    std::unique_ptr<QWebSocket> m_socket;
    QTimer m_redial;
};

} // namespace cairn::test

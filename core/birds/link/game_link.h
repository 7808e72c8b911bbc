#pragma once

#include "common/json.h"
#include "common/progress.h"

#include <chrono>
#include <memory>

namespace cairn {

constexpr int kGamePort = 9001;

struct LinkOptions {
    /// 0 for any free one.
    int port = kGamePort;
    /// How long to wait for the game to connect, and for each reply.
    std::chrono::milliseconds timeout{30000};
    Progress progress;
};

/// Remote control of Abraham's fork of Science Birds, which connects to us and tries again each second.
/// It listens on loopback only, while it lives. Calls block, and must come from the thread that made it.
/// Needs a QCoreApplication.
class GameLink {
public:
    /// Throws an Error if the port is taken.
    explicit GameLink(LinkOptions options = {});
    ~GameLink();
    GameLink(const GameLink&) = delete;
    GameLink& operator=(const GameLink&) = delete;

    [[nodiscard]] int port() const;
    /// The `data` of the reply, or nothing. Throws an Error if the game does not connect, answers nonsense, hangs
    /// up or takes more than `patience` times the timeout.
    std::string request(const std::string& verb, const Json& arguments = Json::object(), int patience = 1);

    /// Makes the game read its level folder again.
    void reloadLevels();
    /// Loads the level with that gameIndexOf(), and returns the game's record of it once it rests.
    [[nodiscard]] Json showLevel(int index);
    /// The records of `count` levels from that gameIndexOf() on, with damage counted from 0.
    [[nodiscard]] Json simulateLevels(int firstIndex, int count);
    /// The bytes of a PNG file.
    [[nodiscard]] std::string screenshot();

private:
    struct State;
    std::unique_ptr<State> m_state;
};

/// Starts the game's program, without a shell, and tells it the port. It outlives Cairn.
void startGame(const Path& program, int port = kGamePort);

} // namespace cairn

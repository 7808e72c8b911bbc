#pragma once

#include "document/document.h"
#include "widgets/qt_text.h"

class QAction;
class QDialog;
class QWidget;

namespace cairn::ui {

class GalleryPanel;
class Workspace;

/// What the window lends to a game's editor.
struct Shell {
    Workspace& workspace;
    GalleryPanel& gallery;
    QWidget& window;
};

/// What a game adds to the window. All of it shows only while one of the game's documents is the current one.
struct Editor {
    struct Dock {
        /// Saved layouts know it by this.
        QString id;
        QString title;
        QWidget* panel;
        /// Whether it is for researchers, and so closed at first.
        bool advanced = false;
    };

    /// It gets the keyboard when it appears.
    QWidget* canvas = nullptr;
    std::vector<Dock> docks;
    /// By the menu's id: "edit", "tools", "view", "level" or "research". A null action is a separator.
    std::map<QString, QList<QAction*>> menus;
    /// The ids of the actions for the tool bar. An empty one is a separator.
    QStringList toolBar;
    /// Called when the user asks for a new, empty document.
    std::function<void()> beginBlank;
    /// Lets the user place a picture in the current level. Without it, a picture gets a tab of its own.
    std::function<void(const Path&)> importPicture;
    /// For files of its own that are no documents, by their extension.
    std::map<std::string, std::function<void(const Path&)>> openers;
};

/// All that the shared folders of ui/ know of a game. Each game has one, and one row in game_kits.cpp.
class GameKit {
public:
    struct Words {
        /// One line on what to try.
        QString hint;
        /// The game's part of the help on keys and mouse.
        QString keys;
        /// What the gallery can be narrowed to.
        std::vector<std::pair<QString, Grade>> grades{{Tr::tr("Playable"), Grade::Good},
                                                      {Tr::tr("Not playable"), Grade::Fails}};
        /// As in "12 of 16 samples are playable".
        QString areGood = "are playable";
        /// The tick box that steers a model towards shapeToFollow().
        QString likeMine = Tr::tr("Like my sketch");
        /// Where to get levels to train on, if there is a way.
        QString examplesAdvice;
        /// Plain names for those of the game's measures whose own are not.
        std::map<std::string, QString, std::less<>> measures;
        /// Exported levels are numbered from here.
        int firstNumber = 1;
        /// Of its tabs.
        QString icon;
        /// What a designer would call the game's shipped models, by the names that commands take.
        std::map<std::string, QString> models;
    };

    GameKit(const Game& ownGame, Words ownWords) : game(ownGame), words(std::move(ownWords)) {}
    virtual ~GameKit() = default;

    [[nodiscard]] virtual Editor makeEditor(const Shell& shell) const = 0;
    [[nodiscard]] virtual std::unique_ptr<Document> makeDocument(GameProject project, Path file) const {
        return std::make_unique<Document>(std::move(project), std::move(file));
    }
    /// The model that the gallery starts with.
    [[nodiscard]] virtual std::string firstModel() const { return std::string(game.about.defaultModel); }

    /// For a new user. The first is open at the first start.
    [[nodiscard]] virtual std::vector<GameProject> examples() const { return {}; }
    /// A few words on what a level is, for its name in a list.
    [[nodiscard]] virtual QString describe(const Content& content) const = 0;
    [[nodiscard]] virtual Labels shapeToFollow(const GameProject& project) const { return project.sketch; }
    /// Lets a model's output, as it is opened, keep something of the project that asked for it.
    virtual void carryOver(const GameProject& /*from*/, GameProject& /*to*/) const {}
    /// Whether a few open levels are enough to train on.
    [[nodiscard]] virtual bool learnsFromFew() const { return false; }

    [[nodiscard]] QString captionOfMeasure(std::string_view name) const {
        const auto found = words.measures.find(name);
        return found == words.measures.end() ? captionOf(name) : found->second;
    }

    const Game& game;
    const Words words;
};

/// In the order of gameTable(). The first is the one that the start page and the preferences are about.
[[nodiscard]] const std::vector<const GameKit*>& gameKits();
[[nodiscard]] const GameKit& kitOf(const Game& game);

} // namespace cairn::ui

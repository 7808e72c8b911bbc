#pragma once

#include "widgets/qt_text.h"
#include "widgets/task.h"

#include <QtWidgets>

#include <variant>

/// Short ways to make the usual controls. `name` is the object name, by which tests and saved layouts know one.
namespace cairn::ui {

/// Gives the control its object name, which a screen reader says too.
void nameControl(QWidget* control, const QString& name);

/// One of resources/icons, in the palette's text colour.
[[nodiscard]] QIcon iconNamed(const QString& name);
/// `id`, such as "edit.rotate", is how the tool bar and tests find it. Its tooltip shows its shortcut.
QAction* makeAction(QWidget* owner, const QString& id, const QString& text, const QString& icon,
                    const QKeySequence& keys, std::function<void()> run);
/// Shows a dialog that is made on first use.
QAction* makeDialogAction(QWidget* owner, const QString& id, const QString& text, std::function<QDialog*()> make);
/// Throws a std::logic_error if `owner` has no such action.
[[nodiscard]] QAction* actionWithId(const QWidget& owner, const QString& id);
/// The application's, at that many times its size.
[[nodiscard]] QFont scaledFont(double factor, bool bold = false);
/// A heading with an arrow, which shows and hides `content` under it. That is hidden at first.
[[nodiscard]] QWidget* makeDisclosure(const QString& name, const QString& text, QWidget* content);
[[nodiscard]] QPushButton* makeButton(const QString& name, const QString& text, std::function<void()> run);
/// Plain text that wraps.
[[nodiscard]] QLabel* makeLabel(const QString& text = {}, const QString& name = {});
/// One line of plain text that takes what room there is, and ends in "…" if that is too little.
[[nodiscard]] QLabel* makeElidedLabel(const QString& name);
[[nodiscard]] QSpinBox* makeSpin(const QString& name, int low, int high, int value);
[[nodiscard]] QDoubleSpinBox* makeRealSpin(const QString& name, double low, double high, double step, int decimals = 2);
[[nodiscard]] QToolBar* makeToolBar();
/// A progress bar with a Cancel button while `task` runs, and its message when it fails.
[[nodiscard]] QWidget* makeTaskBar(Task& task);

/// A choice among the rows of a table. Each item's data is the row's name.
template <class Table>
[[nodiscard]] QComboBox* makeChoice(const QString& name, const Table& table) {
    auto* box = new QComboBox;
    nameControl(box, name);
    for (const auto& row : table) {
        box->addItem(captionOf(row.name), toQt(row.name));
        if constexpr (requires { row.summary; })
            box->setItemData(box->count() - 1, toQt(row.summary), Qt::ToolTipRole);
    }
    return box;
}
[[nodiscard]] std::string chosen(const QComboBox* box);
void choose(QComboBox* box, std::string_view name);

/// A widget, a layout, or a number for a stretch.
using Part = std::variant<QWidget*, QLayout*, int>;
[[nodiscard]] QBoxLayout* row(std::initializer_list<Part> parts);
[[nodiscard]] QBoxLayout* column(std::initializer_list<Part> parts);
[[nodiscard]] QWidget* widgetOf(QLayout* layout);

/// A line for a folder's path, with a button to browse.
[[nodiscard]] QLayout* folderField(QLineEdit* line);
/// Asks for a file to write. `filters` are such as "Level (*.xml)"; a name without an extension gets the chosen one.
[[nodiscard]] Path askFileToSave(QWidget* parent, const QString& title, const Path& suggestion,
                                 const QStringList& filters);
/// Shows plain text, and returns the button that was pressed.
int showMessage(QWidget* parent, QMessageBox::Icon icon, const QString& text,
                QMessageBox::StandardButtons buttons = QMessageBox::Ok);
/// Runs `work`. If it throws, shows why and returns false.
bool attempt(QWidget* parent, const std::function<void()>& work);

} // namespace cairn::ui

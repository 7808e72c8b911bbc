#include "widgets/controls.h"

#include "common/json.h"
#include <QSvgRenderer>
#include <QToolButton>

namespace cairn::ui {
namespace {

class PaletteIcon : public QIconEngine {
public:
    explicit PaletteIcon(QByteArray svg) : m_svg(std::move(svg)) {}
    [[nodiscard]] QIconEngine* clone() const override { return new PaletteIcon(m_svg); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QColor colour = QApplication::palette().color(
            mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::WindowText);
        QSvgRenderer(QByteArray(m_svg).replace("currentColor", colour.name().toLatin1())).render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    QByteArray m_svg;
};

class ElidedLabel : public QLabel {
protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter(this).drawText(contentsRect(), Qt::AlignVCenter,
                                fontMetrics().elidedText(text(), Qt::ElideRight, contentsRect().width()));
    }

    bool event(QEvent* event) override {
        if (event->type() == QEvent::ToolTip)
            setToolTip(fontMetrics().horizontalAdvance(text()) > contentsRect().width() ? plainTip(text()) : QString());
        return QLabel::event(event);
    }
};

QBoxLayout* filled(QBoxLayout* layout, std::initializer_list<Part> parts) {
    for (const Part& part : parts) {
        if (const auto* widget = std::get_if<QWidget*>(&part))
            layout->addWidget(*widget);
        else if (const auto* inner = std::get_if<QLayout*>(&part))
            layout->addLayout(*inner);
        else
            layout->addStretch(std::get<int>(part));
    }
    return layout;
}

QString nameFrom(QString text) {
    return text.remove('&').remove(u'…');
}

} // namespace

void nameControl(QWidget* control, const QString& name) {
    control->setObjectName(name);
    control->setAccessibleName(captionOf(name.toStdString()));
}

QIcon iconNamed(const QString& name) {
    QFile file(":/icons/" + name + ".svg");
    return file.open(QIODevice::ReadOnly) ? QIcon(new PaletteIcon(file.readAll())) : QIcon();
}

QAction* makeAction(QWidget* owner, const QString& id, const QString& text, const QString& icon,
                    const QKeySequence& keys, std::function<void()> run) {
    auto* action = new QAction(iconNamed(icon), text, owner);
    action->setObjectName(id);
    action->setShortcut(keys);
    action->setToolTip(nameFrom(text) + (keys.isEmpty() ? "" : " (" + keys.toString(QKeySequence::NativeText) + ")"));
    if (run)
        QObject::connect(action, &QAction::triggered, owner, std::move(run));
    return action;
}

QAction* makeDialogAction(QWidget* owner, const QString& id, const QString& text, std::function<QDialog*()> make) {
    return makeAction(owner, id, text, {}, {}, [make = std::move(make), dialog = QPointer<QDialog>()]() mutable {
        if (dialog.isNull())
            dialog = make();
        dialog->show();
        dialog->raise();
    });
}

QAction* actionWithId(const QWidget& owner, const QString& id) {
    if (auto* action = owner.findChild<QAction*>(id))
        return action;
    throw std::logic_error("there is no action " + id.toStdString());
}

QFont scaledFont(double factor, bool bold) {
    QFont font = QApplication::font();
    font.setPointSizeF(QFontInfo(font).pointSizeF() * factor);
    font.setBold(bold);
    return font;
}

QWidget* makeDisclosure(const QString& name, const QString& text, QWidget* content) {
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setText(text);
    button->setCheckable(true);
    button->setAutoRaise(true);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    QWidget* all = widgetOf(column({button, content}));
    const auto show = [button, content](bool open) {
        button->setArrowType(open ? Qt::DownArrow : Qt::RightArrow);
        content->setVisible(open);
    };
    QObject::connect(button, &QToolButton::toggled, content, show);
    show(false);
    return all;
}

QPushButton* makeButton(const QString& name, const QString& text, std::function<void()> run) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, button, std::move(run));
    return button;
}

QLabel* makeLabel(const QString& text, const QString& name) {
    auto* label = new QLabel(text);
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    return label;
}

QLabel* makeElidedLabel(const QString& name) {
    auto* label = new ElidedLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return label;
}

QSpinBox* makeSpin(const QString& name, int low, int high, int value) {
    auto* spin = new QSpinBox;
    nameControl(spin, name);
    spin->setRange(low, high);
    spin->setValue(value);
    spin->setKeyboardTracking(false);
    return spin;
}

QDoubleSpinBox* makeRealSpin(const QString& name, double low, double high, double step, int decimals) {
    auto* spin = new QDoubleSpinBox;
    nameControl(spin, name);
    spin->setDecimals(decimals);
    spin->setRange(low, high);
    spin->setSingleStep(step);
    spin->setKeyboardTracking(false);
    spin->setMinimumWidth(spin->fontMetrics().horizontalAdvance("-00.000") + 24);
    return spin;
}

QToolBar* makeToolBar() {
    auto* bar = new QToolBar;
    bar->setIconSize({18, 18});
    return bar;
}

QWidget* makeTaskBar(Task& task) {
    auto* progress = new QProgressBar;
    QPushButton* cancel = makeButton("cancel", Tr::tr("Cancel"), [&task] { task.cancel(); });
    QLabel* problem = makeLabel({}, "problem");
    QWidget* bar = widgetOf(row({progress, cancel, problem}));
    const auto show = [=](bool busy, const QString& message) {
        progress->setRange(0, 0);
        progress->setVisible(busy);
        cancel->setVisible(busy);
        problem->setText(message);
        problem->setVisible(!message.isEmpty());
    };
    show(false, {});
    QObject::connect(&task, &Task::busyChanged, bar, [=](bool busy) { show(busy, {}); });
    QObject::connect(&task, &Task::failed, bar, [=](const QString& message) { show(false, message); });
    QObject::connect(&task, &Task::advanced, bar, [=](int done, int total) {
        progress->setMaximum(total);
        progress->setValue(done);
    });
    return bar;
}

std::string chosen(const QComboBox* box) {
    return box->currentData().toString().toStdString();
}

void choose(QComboBox* box, std::string_view name) {
    box->setCurrentIndex(box->findData(toQt(name)));
}

QBoxLayout* row(std::initializer_list<Part> parts) {
    return filled(new QHBoxLayout, parts);
}

QBoxLayout* column(std::initializer_list<Part> parts) {
    return filled(new QVBoxLayout, parts);
}

QWidget* widgetOf(QLayout* layout) {
    auto* widget = new QWidget;
    layout->setContentsMargins({});
    widget->setLayout(layout);
    return widget;
}

QLayout* folderField(QLineEdit* line) {
    return row({line, makeButton("browse", Tr::tr("Browse…"), [line] {
                    if (const QString folder =
                            QFileDialog::getExistingDirectory(line, Tr::tr("Choose a folder"), line->text());
                        !folder.isEmpty())
                        line->setText(folder);
                })});
}

Path askFileToSave(QWidget* parent, const QString& title, const Path& suggestion, const QStringList& filters) {
    QFileDialog dialog(parent, title);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto follow = [&](const QString& filter) { dialog.setDefaultSuffix(filter.section('.', -1).chopped(1)); };
    follow(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, follow);
    if (suggestion.has_parent_path())
        dialog.setDirectory(toQt(utf8Of(std::filesystem::absolute(suggestion).parent_path())));
    dialog.selectFile(toQt(utf8Of(suggestion.filename())));
    return dialog.exec() == QDialog::Accepted ? toPath(dialog.selectedFiles().front()) : Path();
}

int showMessage(QWidget* parent, QMessageBox::Icon icon, const QString& text, QMessageBox::StandardButtons buttons) {
    QMessageBox box(icon, "Cairn", {}, buttons, parent);
    box.setTextFormat(Qt::PlainText);
    box.setText(text);
    return box.exec();
}

bool attempt(QWidget* parent, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const std::exception& error) {
        showMessage(parent, QMessageBox::Warning, toQt(causeOf(error)));
        return false;
    }
}

} // namespace cairn::ui

#include "gallery/wish_form.h"

#include "widgets/controls.h"

namespace cairn::ui {
namespace {

QString wishedValueOf(const std::string& name, const std::vector<std::string>& wishes) {
    const auto found =
        std::ranges::find_if(wishes, [&](const std::string& wish) { return wish.starts_with(name + "="); });
    return found == wishes.end() ? QString() : toQt(*found).section('=', 1);
}

} // namespace

void WishForm::showFields(const std::vector<WishField>& fields, const std::vector<std::string>& wishes, int rows) {
    setVisible(!fields.empty());
    if (wishes == this->wishes() &&
        std::ranges::equal(fields, m_fields, {}, &WishField::name, &std::pair<std::string, QWidget*>::first))
        return;
    qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
    delete layout();
    m_fields.clear();
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(2);
    grid->setRowStretch(rows, 1);
    for (const WishField& field : fields) {
        const QString wished = wishedValueOf(field.name, wishes);
        const QString caption = captionOf(field.name);
        QWidget* widget = nullptr;
        if (field.choices.empty()) {
            // One step under its range, it stands for no wish.
            QDoubleSpinBox* spin =
                makeRealSpin({}, field.least - field.step, field.most, field.step, field.step < 1 ? 1 : 0);
            spin->setSpecialValueText(caption + ": any");
            spin->setPrefix(caption + ": ");
            spin->setValue(wished.isEmpty() ? spin->minimum() : wished.toDouble());
            connect(spin, &QDoubleSpinBox::valueChanged, this, &WishForm::changed);
            widget = spin;
        } else {
            auto* box = new QComboBox;
            box->setMaxVisibleItems(24);
            box->addItem(caption + ": any", QString());
            for (const auto& [name, value] : field.choices)
                box->addItem(captionOf(name), toQt(value));
            box->setCurrentIndex(std::max(0, box->findData(wished)));
            connect(box, &QComboBox::currentIndexChanged, this, &WishForm::changed);
            widget = box;
        }
        widget->setObjectName("wish " + toQt(field.name));
        widget->setAccessibleName(caption);
        const int place = static_cast<int>(m_fields.size());
        grid->addWidget(widget, place % rows, place / rows);
        m_fields.emplace_back(field.name, widget);
    }
}

std::vector<std::string> WishForm::wishes() const {
    std::vector<std::string> wishes;
    for (const auto& [name, widget] : m_fields) {
        const auto* spin = qobject_cast<QDoubleSpinBox*>(widget);
        if (spin != nullptr && spin->value() > spin->minimum())
            wishes.push_back(name + "=" + QString::number(spin->value()).toStdString());
        if (const auto* box = qobject_cast<QComboBox*>(widget); box != nullptr && box->currentIndex() > 0)
            wishes.push_back(name + "=" + chosen(box));
    }
    return wishes;
}

} // namespace cairn::ui

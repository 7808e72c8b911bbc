#include "birds/research/grid_form.h"

#include "common/text.h"
#include "widgets/tr.h"

#include <set>

namespace cairn::ui {

GridForm::GridForm() {
    choose(m_decoder, "confidence");
    m_thesis->setObjectName("tuning thesis");
    m_thesis->setChecked(true);
    m_size->setWordWrap(false);
    m_lines->setVerticalSpacing(1);
    m_lines->setHorizontalSpacing(24);
    for (const Parameter& parameter : parameterTable())
        addAxis(parameter);
    setLayout(column({row({m_decoder, m_thesis, m_size, 1}), m_lines}));
    layout()->setContentsMargins({});
    connect(m_decoder, &QComboBox::currentIndexChanged, this, &GridForm::showAxes);
    connect(m_thesis, &QCheckBox::toggled, this, &GridForm::showAxes);
    showAxes();
}

void GridForm::addAxis(const Parameter& parameter) {
    const QString name = toQt(parameter.name);
    Axis axis{&parameter, nullptr, new QCheckBox(toQt(parameter.label))};
    axis.varied->setObjectName("vary " + name);
    axis.varied->setToolTip(plainTip(toQt(parameter.help)));
    QBoxLayout* line = row({axis.varied, 1});
    if (parameter.type == Parameter::Type::Switch) {
        line->addWidget(new QLabel(Tr::tr("on and off")));
    } else {
        const int decimals = parameter.type == Parameter::Type::Whole ? 0 : 2;
        const double usual = parameter.get({});
        const double reach = std::max(std::abs(usual) / 2, decimals == 0 ? 1 : 0.25);
        for (const auto& [field, word, side] :
             {std::tuple{&axis.from, Tr::tr("from "), -1}, {&axis.to, Tr::tr("to "), 1}}) {
            *field = makeRealSpin(word + name, parameter.low, parameter.high, decimals == 0 ? 1 : 0.05, decimals);
            (*field)->setPrefix(word);
            (*field)->setValue(usual + side * reach);
            (*field)->setFixedWidth(fontMetrics().horizontalAdvance("from -000.00") + 28);
            connect(*field, &QDoubleSpinBox::valueChanged, this, &GridForm::showAxes);
            line->addWidget(*field);
        }
        axis.count = makeSpin("count " + name, 1, 20, 3);
        axis.count->setSuffix(Tr::tr(" values"));
        connect(axis.count, &QSpinBox::valueChanged, this, &GridForm::showAxes);
        line->addWidget(axis.count);
    }
    connect(axis.varied, &QCheckBox::toggled, this, &GridForm::showAxes);
    axis.line = widgetOf(line);
    axis.line->setParent(this);
    m_axes.push_back(axis);
}

void GridForm::showAxes() {
    m_thesis->setHidden(decoder() != "confidence");
    const bool own = m_thesis->isHidden() || !m_thesis->isChecked();
    int place = 0;
    for (const Axis& axis : m_axes) {
        m_lines->removeWidget(axis.line);
        const bool applies = own && axis.parameter->appliesTo(decoder());
        if (applies) {
            m_lines->addWidget(axis.line, place / 2, place % 2);
            ++place;
        }
        axis.line->setVisible(applies);
        for (QWidget* part : axis.line->findChildren<QWidget*>(Qt::FindDirectChildrenOnly))
            part->setEnabled(part == axis.varied || axis.varied->isChecked());
    }
    std::size_t sets = 1;
    for (const GridAxis& axis : grid())
        sets *= axis.values.size();
    m_size->setText(grid().empty() ? Tr::tr("Tick what to vary") : toQt(counted(sets, "set")) + " to try");
}

SearchGrid GridForm::grid() const {
    if (decoder() == "confidence" && m_thesis->isChecked())
        return thesisGrid();
    SearchGrid grid;
    for (const Axis& axis : m_axes) {
        if (!axis.varied->isChecked() || !axis.parameter->appliesTo(decoder()))
            continue;
        std::set<double> values = axis.count == nullptr ? std::set{0.0, 1.0} : std::set<double>();
        for (int i = 0; axis.count != nullptr && i < axis.count->value(); ++i) {
            const double scale = std::pow(10, axis.from->decimals());
            const double share = 1.0 * i / std::max(1, axis.count->value() - 1);
            values.insert(std::round(std::lerp(axis.from->value(), axis.to->value(), share) * scale) / scale);
        }
        grid.push_back({std::string(axis.parameter->name), {values.begin(), values.end()}});
    }
    return grid;
}

} // namespace cairn::ui

#pragma once

#include "games/game.h"

#include <QWidget>

namespace cairn::ui {

/// A field for each thing that the gallery's model can be asked for. With none, it is hidden.
class WishForm : public QWidget {
    Q_OBJECT

public:
    /// `wishes` are such as "height=4".
    void showFields(const std::vector<WishField>& fields, const std::vector<std::string>& wishes, int rows = 4);
    [[nodiscard]] std::vector<std::string> wishes() const;

signals:
    void changed();

private:
    std::vector<std::pair<std::string, QWidget*>> m_fields;
};

} // namespace cairn::ui

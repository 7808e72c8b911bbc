#pragma once

#include "birds/puzzle/level_study.h"

#include <QWidget>

namespace cairn::ui {

/// A row for each edit: the rating after it as a bar of its uncertainty, and what the edit did.
class RatingHistory : public QWidget {
public:
    RatingHistory();

    void showSteps(std::vector<RatedStep> steps);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    [[nodiscard]] int rowHeight() const { return fontMetrics().height() + 3; }
    [[nodiscard]] QString effectOf(std::size_t step) const;

    std::vector<RatedStep> m_steps;
};

} // namespace cairn::ui

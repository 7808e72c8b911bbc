#include "birds/decode/open_pixels.h"

#include <bit>

namespace cairn {
namespace {

constexpr int kWordBits = 64;
constexpr std::uint64_t kAllBits = ~std::uint64_t{0};

} // namespace

OpenPixels::OpenPixels(int width, int height)
    : m_width(width), m_height(height), m_words((width + kWordBits - 1) / kWordBits),
      m_bits(static_cast<std::size_t>(m_words) * height) {}

template <class Visit>
void OpenPixels::forEachWord(const Span& span, Visit visit) const {
    const int left = std::max(0, span.column);
    const int right = std::min(m_width, span.right());
    for (int word = left / kWordBits; word * kWordBits < right && left < right; ++word) {
        const std::uint64_t mask = (kAllBits << std::max(0, left - word * kWordBits)) &
                                   (kAllBits >> std::max(0, (word + 1) * kWordBits - right));
        for (int row = std::max(0, span.row); row < std::min(m_height, span.top()); ++row)
            visit(indexOf(word, row), mask);
    }
}

void OpenPixels::open(int column, int row) {
    m_count += isOpen(column, row) ? 0 : 1;
    m_bits[indexOf(column / kWordBits, row)] |= std::uint64_t{1} << (column % kWordBits);
}

bool OpenPixels::isOpen(int column, int row) const {
    return column >= 0 && column < m_width && row >= 0 && row < m_height &&
           ((m_bits[indexOf(column / kWordBits, row)] >> (column % kWordBits)) & 1U) != 0;
}

void OpenPixels::close(const Span& span) {
    forEachWord(span, [&](std::size_t index, std::uint64_t mask) {
        m_count -= std::popcount(m_bits[index] & mask);
        m_bits[index] &= ~mask;
    });
}

int OpenPixels::countIn(const Span& span) const {
    int count = 0;
    forEachWord(span, [&](std::size_t index, std::uint64_t mask) { count += std::popcount(m_bits[index] & mask); });
    return count;
}

std::uint64_t OpenPixels::hash() const {
    std::uint64_t hash = 0;
    for (std::size_t i = indexOf(0, m_lowestRow); i < m_bits.size(); ++i)
        hash = (std::rotl(hash, 23) ^ m_bits[i]) * 0x9E3779B97F4A7C15ULL;
    return hash;
}

Span OpenPixels::nextStretch(int limit) {
    for (; m_lowestRow < m_height; ++m_lowestRow) {
        const int row = m_lowestRow;
        const auto isTall = [&](int column) { return isOpen(column, row) && isOpen(column, row + 1); };
        for (int word = 0; word < m_words && row + 1 < m_height; ++word) {
            std::uint64_t tall = m_bits[indexOf(word, row)] & m_bits[indexOf(word, row + 1)];
            for (; tall != 0; tall &= tall - 1) {
                const int column = word * kWordBits + std::countr_zero(tall);
                int end = column + 1;
                while (isTall(end))
                    ++end;
                if (end - column >= 2 && column < limit)
                    return {column, row, end - column, 2};
            }
        }
        close({0, row, m_width, 1});
    }
    return {0, m_height, 0, 0};
}

} // namespace cairn

#pragma once

#include "learn/backend.h"
#include "learn/torch/tensors.h"

#include <chrono>
#include <deque>
#include <future>

/// From examples to tensors on the device, without making the device wait.
namespace cairn::nets {

/// An empty tensor that `device` can fetch by itself while the caller goes on.
[[nodiscard]] torch::Tensor stagingTensor(at::IntArrayRef shape, torch::ScalarType type, torch::Device device);

/// Starts the copy of a tensor from the processor's memory, and does not wait for it.
[[nodiscard]] torch::Tensor sent(const torch::Tensor& tensor, torch::Device device);

struct Batch {
    torch::Tensor images;
    torch::Tensor conditions;
};

/// Images that hold only small whole numbers, as most do, travel as bytes.
[[nodiscard]] Batch drawBatch(const Examples& examples, Random& random, const NetworkSpec& spec, int count,
                              torch::Device device);

/// The same with the examples from `first` on, going round if need be.
[[nodiscard]] Batch batchFrom(const Examples& examples, std::size_t first, std::size_t count, const NetworkSpec& spec,
                              torch::Device device);

/// Prepares the inputs of the next steps on other threads. An input depends on its step alone, so this changes no
/// result.
template <class Input>
class Prefetcher {
public:
    using Prepare = std::function<Input(const Examples&, std::int64_t step)>;

    /// Make it on the training thread, and last in its owner, since `prepare` may run until it is destroyed.
    Prefetcher(torch::Device device, Prepare prepare)
        : m_prepare(std::move(prepare)),
          // A processor's own step takes far longer than one batch does.
          m_depth(device.is_cpu() ? 1 : static_cast<std::size_t>(std::clamp(at::get_num_threads() - 1, 2, 8))) {}

    [[nodiscard]] Input take(const Examples& examples, std::int64_t step) {
        const auto began = std::chrono::steady_clock::now();
        if (&examples != m_source || examples.fingerprint != m_examples.fingerprint || step != m_nextStep) {
            m_coming.clear();
            m_source = &examples;
            m_examples = examples;
        }
        m_nextStep = step + 1;
        Input input = m_coming.empty() ? m_prepare(examples, step) : takeFirst();
        while (examples.drawsAhead && !examples.revise && m_coming.size() < m_depth)
            m_coming.push_back(std::async(std::launch::async, [this, later = m_nextStep + std::ssize(m_coming)] {
                useThreads(1);
                return m_prepare(m_examples, later);
            }));
        m_waited += std::chrono::steady_clock::now() - began;
        return input;
    }

    [[nodiscard]] double secondsWaited() const { return m_waited.count(); }

private:
    Input takeFirst() {
        std::future<Input> first = std::move(m_coming.front());
        m_coming.pop_front();
        return first.get();
    }

    Prepare m_prepare;
    std::size_t m_depth;
    const Examples* m_source = nullptr;
    Examples m_examples;
    std::int64_t m_nextStep = 0;
    std::chrono::duration<double> m_waited{};
    std::deque<std::future<Input>> m_coming;
};

} // namespace cairn::nets

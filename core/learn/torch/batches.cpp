#include "learn/torch/batches.h"

namespace cairn::nets {

namespace {

/// Returns false if some value is not a whole number that a byte holds.
bool copyAsBytes(std::span<const float> values, std::int8_t* bytes) {
    int inexact = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const float limited = values[i] > -128 && values[i] < 128 ? values[i] : 0;
        bytes[i] = static_cast<std::int8_t>(limited);
        inexact |= static_cast<float>(bytes[i]) != values[i] ? 1 : 0;
    }
    return inexact == 0;
}

} // namespace

torch::Tensor stagingTensor(at::IntArrayRef shape, torch::ScalarType type, torch::Device device) {
    return torch::empty(shape, torch::dtype(type).pinned_memory(device.is_cuda()));
}

torch::Tensor sent(const torch::Tensor& tensor, torch::Device device) {
    return device.is_cpu() ? tensor : tensor.pin_memory().to(device, tensor.scalar_type(), /*non_blocking=*/true);
}

Batch drawBatch(const Examples& examples, Random& random, const NetworkSpec& spec, int count, torch::Device device) {
    const auto size = static_cast<std::int64_t>(spec.valuesPerImage());
    torch::Tensor images = stagingTensor({count, size}, torch::kInt8, device);
    const torch::Tensor conditions = stagingTensor({count, spec.conditions}, torch::kFloat, device);
    std::vector<float> values(static_cast<std::size_t>(size + spec.conditions));
    const std::span<const float> image = std::span(values).first(spec.valuesPerImage());
    for (std::int64_t i = 0; i < count; ++i) {
        std::ranges::fill(values, 0.0F);
        examples.draw(random.index(examples.count), random, values);
        if (!images.is_floating_point() && !copyAsBytes(image, images.data_ptr<std::int8_t>() + i * size))
            images = images.to(torch::kFloat);
        if (images.is_floating_point())
            std::ranges::copy(image, images.data_ptr<float>() + i * size);
        std::copy(values.begin() + size, values.end(), conditions.data_ptr<float>() + i * spec.conditions);
    }
    return {layersFirst(sent(images, device), spec).to(torch::kFloat), sent(conditions, device)};
}

Batch batchFrom(const Examples& examples, std::size_t first, std::size_t count, const NetworkSpec& spec,
                torch::Device device) {
    Random random{first};
    const Examples inTurn{1, 0, [&](std::size_t, Random& own, std::span<float> values) {
                              examples.draw(first++ % examples.count, own, values);
                          }};
    return drawBatch(inTurn, random, spec, static_cast<int>(count), device);
}

} // namespace cairn::nets

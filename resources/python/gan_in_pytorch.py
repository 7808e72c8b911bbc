"""Cairn's structure-gan in PyTorch. It gives Cairn's own images, and can be saved as TorchScript.

python gan_in_pytorch.py [FILE.pt]
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy
import torch
from torch import Tensor
from torch.nn import functional

import cairn


def split_mix(key: int) -> Iterator[int]:
    """Cairn's random numbers, which choose the latent values that serve the polisher as noise."""

    def mixed(z: int) -> int:
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        return z ^ z >> 31

    gamma = 0x9E3779B97F4A7C15
    state = mixed(gamma) ^ key
    while True:
        state = (state + gamma) % 2**64
        yield mixed(state)


def leak(x: Tensor) -> Tensor:
    return functional.leaky_relu(x, 0.2)


class Gan(torch.nn.Module):  # type: ignore[misc]
    def __init__(self, file: Path) -> None:
        """A model file has the safetensors layout, so safetensors.torch.load_file() reads its weights too."""
        super().__init__()
        data = file.read_bytes()
        start = 8 + int.from_bytes(data[:8], "little")
        header = json.loads(data[8:start])
        self.spec = json.loads(header.pop("__metadata__")["cairn"])["network"]
        self.weights = {}
        for name, entry in header.items():
            begin, end = entry["data_offsets"]
            values = numpy.frombuffer(data[start + begin : start + end], {"F16": "<f2", "F32": "<f4"}[entry["dtype"]])
            self.weights[name] = torch.tensor(values.astype(numpy.float32).reshape(entry["shape"]))
        self.padding = {
            name.removesuffix(".weight"): (weight.shape[-1] - 1) // 2
            for name, weight in self.weights.items()
            if weight.dim() == 4
        }
        self.fold = self.spec["size"] // 16

    def convolve(self, name: str, x: Tensor, stride: int = 1) -> Tensor:
        return functional.conv2d(x, self.weights[name + ".weight"], self.weights[name + ".bias"], stride, self.padding[name])

    def norm(self, name: str, x: Tensor) -> Tensor:
        parts = (self.weights[f"{name}.{part}"] for part in ("running_mean", "running_var", "weight", "bias"))
        return functional.batch_norm(x, *parts)

    def draw(self, latents: Tensor) -> Tensor:
        x = functional.linear(latents, self.weights["generator.dense.weight"], self.weights["generator.dense.bias"])
        x = leak(self.norm("generator.norm", x.unflatten(1, (4, 4, -1)).permute(0, 3, 1, 2)))
        for stage in ("generator.coarse", "generator.fine"):
            x = leak(self.norm(stage + ".norm", functional.pixel_shuffle(self.convolve(stage + ".grow", x), 2)))
            for block in (f"{stage}.block{i}" for i in range(self.spec["depth"])):
                x = x + self.convolve(block + ".3", leak(self.norm(block + ".1", self.convolve(block + ".0", x))))
        return functional.pixel_shuffle(self.convolve("generator.paint", x), self.fold)

    def residual(self, name: str, x: Tensor) -> Tensor:
        return x + self.convolve(name + ".second", leak(self.convolve(name + ".first", leak(x))))

    def refine(self, x: Tensor, level: int) -> Tensor:
        """The polisher's U-Net, from that level down."""
        x = self.residual(f"polisher.down{level}", x)
        if level == 2:
            return x
        inner = self.refine(self.convolve(f"polisher.shrink{level}", x, 2), level + 1)
        x = x + functional.pixel_shuffle(self.convolve(f"polisher.grow{level}", inner), 2)
        return self.residual(f"polisher.up{level}", x)

    def forward(self, latents: Tensor) -> Tensor:
        """Batch x layers x height x width, from -1 to 1."""
        mirror = (latents[:, 0] * 8 - 1).clamp(0, 1).view(-1, 1, 1, 1)

        def classes(logits: Tensor) -> Tensor:
            return (logits + mirror / 2 * (logits.flip(3) - logits)).softmax(1)

        x = classes(self.draw(latents))
        unit = latents / latents.square().mean(1, True).sqrt().clamp_min(0.1)
        passes, layers, size = self.spec["polish_passes"], self.spec["layers"], self.spec["size"]
        for number in range(passes):
            late = number / max(1, passes - 1)
            level = self.spec["polish_strength"] * 0.25**late
            picks = [pick % (2 * self.spec["latent_size"]) for pick, _ in zip(split_mix(number), range(layers * size**2))]
            noisy = x + level * torch.cat([unit, -unit], 1)[:, picks].view_as(x)
            seen = torch.cat([noisy / (level**2 + 0.16) ** 0.5, torch.full_like(x[:, :1], (level - 0.7) * 2)], 1)
            inner = self.refine(self.convolve("polisher.read", functional.pixel_unshuffle(seen, self.fold)), 0)
            logits = functional.pixel_shuffle(self.convolve("polisher.paint", leak(inner)), self.fold)
            x = classes(torch.cat([logits[:, :1] - self.spec["polish_growth"] * (1 - late), logits[:, 1:]], 1))
        return x * 2 - 1


def main(out: list[str]) -> None:
    model, gan = cairn.Model("structure-gan"), Gan(cairn.find_model("structure-gan"))
    latents = model.latents(8)
    images = gan(torch.tensor(latents)).permute(0, 2, 3, 1).numpy()
    print(f"the images differ from Cairn's by at most {abs(images - model.images(latents)).max():.6f}")
    for file in out:
        torch.jit.trace(gan, torch.tensor(latents[:1])).save(file)
        print(f"try: cairn generate --model {file} --run-code --encoding {model.encoding} --latent-size {model.latent_size}")


if __name__ == "__main__":
    main(sys.argv[1:])

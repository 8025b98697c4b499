"""The U-Net, as core/dsp/network.ts runs it, and its file of weights."""

from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

INPUTS, OUTPUTS = 80, 12
WIDTHS = (48, 64, 96)
INPUT_STEPS = 32
# The receiver computes in 16-bit integers, with this many bits after the point.
LEVEL_BITS, WEIGHT_BITS = 9, 13
LARGEST_WEIGHT = 3.99


class Layer(nn.Module):
    """A convolution. Size 2 halves the picture. The weights are kept as a matrix, which is what Muon trains."""

    def __init__(self, size: int, inputs: int, outputs: int, gain: float = 1) -> None:
        super().__init__()
        self.size, self.inputs = size, inputs
        self.weight = nn.Parameter(gain * torch.randn(outputs, size * size * inputs) / (size * inputs**0.5))
        self.bias = nn.Parameter(torch.zeros(outputs))

    def forward(self, cells: Tensor) -> Tensor:
        weight = self.weight.view(-1, self.size, self.size, self.inputs).permute(0, 3, 1, 2)
        stride, padding = (2, 0) if self.size == 2 else (1, self.size // 2)
        return functional.conv2d(cells, weight.to(cells.dtype), self.bias.to(cells.dtype), stride, padding)


class Block(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.first, self.second = Layer(3, width, width, 1.4), Layer(3, width, width, 0.3)

    def forward(self, cells: Tensor) -> Tensor:
        return cells + self.second(functional.relu(self.first(cells), inplace=True))


def _doubled(cells: Tensor) -> Tensor:
    """Each cell's four quarters, in reading order, become cells."""
    count, depth, rows, columns = cells.shape
    quarters = cells.permute(0, 2, 3, 1).reshape(count, rows, columns, 2, depth // 2)
    return quarters.transpose(2, 3).reshape(count, 2 * rows, 2 * columns, depth // 4).permute(0, 3, 1, 2)


class Network(nn.Module):
    """The layers are declared in the order in which they run, which is their order in the file."""

    def __init__(self) -> None:
        super().__init__()
        fine, middle, coarse = WIDTHS
        self.head = Layer(1, INPUTS, fine)
        self.fine_in, self.to_middle = Block(fine), Layer(2, fine, middle)
        self.middle_in, self.to_coarse = Block(middle), Layer(2, middle, coarse)
        self.coarse_in, self.coarse_out = Block(coarse), Block(coarse)
        self.from_coarse, self.middle_out = Layer(1, coarse, 4 * middle, 0.5), Block(middle)
        self.from_middle, self.fine_out = Layer(1, middle, 4 * fine, 0.5), Block(fine)
        self.tail = Layer(3, fine, OUTPUTS, 0.02)

    def forward(self, cells: Tensor) -> Tensor:
        fine = self.fine_in(self.head(cells))
        middle = self.middle_in(self.to_middle(fine))
        coarse = self.coarse_out(self.coarse_in(self.to_coarse(middle)))
        middle = self.middle_out(middle + _doubled(self.from_coarse(coarse)))
        return self.tail(self.fine_out(fine + _doubled(self.from_middle(middle))))


def write_weights(network: nn.Module, path: Path) -> None:
    """For each layer: its size, inputs, outputs and biases as 32-bit integers, and its weights as 16-bit."""
    parts: list[bytes] = []
    for layer in (module for module in network.modules() if isinstance(module, Layer)):
        weight = layer.weight.detach().clamp(-LARGEST_WEIGHT, LARGEST_WEIGHT).numpy()
        parts += [
            np.array([layer.size, layer.inputs, len(weight)], "<i4").tobytes(),
            np.round(layer.bias.detach().numpy() * 2 ** (LEVEL_BITS + WEIGHT_BITS)).astype("<i4").tobytes(),
            np.round(weight * 2**WEIGHT_BITS).astype("<i2").tobytes(),
        ]
    path.write_bytes(b"".join(parts))

"""Cuts the examples that examples.ts wrote into batches."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from network import INPUT_STEPS, INPUTS, OUTPUTS
from numpy.typing import NDArray
from torch import Tensor

Floats = NDArray[np.float32]

BATCH, ROWS, COLUMNS = 8, 40, 56
PIXEL_INPUTS = 18
PATCH = 4
TO_RGB = np.array([[1.164384, 1.596027, 0], [1.164384, -0.812968, -0.391762], [1.164384, 0, 2.017232]], np.float32)
# Echoes move the whole picture sideways, which is no fault of the denoiser's.
MOST_SHIFT = 10
# Squared errors, in levels. An easy picture must not outweigh the rest, and a wrecked one teaches nothing.
EASY_ERROR, WRECKED_ERROR = 30, 7000
WEAK_DB, WEAK_REPEATS = -1, 2


@dataclass(frozen=True)
class Example:
    """One picture. `cells` is by round, row, column and input; `sent` is by cell, its pixels and colour."""

    cells: NDArray[np.int8]
    sent: NDArray[np.uint8]
    units_levels: list[float]
    error: float
    is_weak: bool
    # How likely each patch is to be chosen. Where the error is, there is most to learn.
    chances: NDArray[np.float64]


@dataclass(frozen=True)
class Batch:
    inputs: Tensor
    wanted: Tensor
    weights: Tensor


def _guess(cells: NDArray[np.int8]) -> Floats:
    pixels = cells[..., : 4 * PIXEL_INPUTS].reshape(*cells.shape[:2], 2, 2, PIXEL_INPUTS)
    return pixels[..., :3].astype(np.float32)


def _in_rgb(guess: Floats) -> Floats:
    return (guess.reshape(-1, 3) @ TO_RGB.T).reshape(guess.shape) + np.float32(128)


def _shifted(picture: NDArray[np.uint8], shift: int) -> NDArray[np.uint8]:
    height, width, _ = picture.shape
    moved = picture[:, np.clip(np.arange(width) - shift, 0, width - 1)]
    return moved.reshape(height // 2, 2, width // 2, 2, 3).swapaxes(1, 2)


def _read(path: Path) -> Example:
    facts = json.loads(path.read_text())
    width, height = facts["width"], facts["height"]
    cells = np.asarray(np.memmap(path.with_suffix(".cells"), np.int8, "r")).reshape(-1, height // 2, width // 2, INPUTS)
    picture = np.fromfile(path.with_suffix(".rgb"), np.uint8).reshape(height, width, 3)
    guess = _in_rgb(_guess(cells[-1]))
    rows = picture.reshape(-1, 8, width, 3)[:, :2].reshape(-1, width, 3)
    shift = min(
        range(-MOST_SHIFT, MOST_SHIFT + 1),
        key=lambda by: np.square(guess[::4] - _shifted(rows, by)).mean() * (1.02 if by else 1),
    )
    sent = np.ascontiguousarray(_shifted(picture, shift))
    errors = np.square(guess - sent).reshape(height // 2 // PATCH, PATCH, width // 2 // PATCH, -1).mean((1, 3))
    reach = (ROWS // PATCH, COLUMNS // PATCH)
    around = np.lib.stride_tricks.sliding_window_view(errors, reach).mean((2, 3), dtype=np.float64)
    chances = np.pad(np.sqrt(around + EASY_ERROR), ((2, 2), (3, 3)), "edge")
    return Example(
        cells,
        sent,
        facts["unitsLevels"],
        float(errors.mean()),
        facts["paths"][0].get("snrDb", 99) < WEAK_DB,
        chances / chances.sum(),
    )


def read_examples(folder: Path) -> list[Example]:
    """Weak pictures are listed more than once: they are the hardest, and matter most."""
    usable = (example for example in map(_read, sorted(folder.glob("*.json"))) if example.error < WRECKED_ERROR)
    return [example for example in usable for _ in range(WEAK_REPEATS if example.is_weak else 1)]


def _crop(example: Example, random: np.random.Generator) -> tuple[NDArray[np.int8], Floats, float]:
    chances, (rounds, rows, columns, _) = example.chances, example.cells.shape
    patch = random.choice(chances.size, p=chances.ravel())
    down, across = divmod(int(patch), chances.shape[1])
    top = np.clip(PATCH * (down - 2) + random.integers(PATCH), 0, rows - ROWS)
    left = np.clip(PATCH * (across - 3) + random.integers(PATCH), 0, columns - COLUMNS)
    part = np.s_[top : top + ROWS, left : left + COLUMNS]
    turn = int(random.integers(rounds))
    cells, unit = example.cells[turn][part], example.units_levels[turn]
    wanted = (example.sent[part] - _in_rgb(_guess(cells))) / np.float32(unit)
    pixels = cells[..., : 4 * PIXEL_INPUTS].reshape(ROWS, COLUMNS, 2, 2, PIXEL_INPUTS)
    for axes in ((0, 2), (1, 3)):
        if random.random() < 0.35:
            pixels, wanted = np.flip(pixels, axes), np.flip(wanted, axes)
    inputs = np.concatenate([pixels.reshape(ROWS, COLUMNS, -1), cells[..., 4 * PIXEL_INPUTS :]], axis=2)
    # Dividing by the chance keeps the mean unbiased: the network is not taught that lettering is commoner than it is.
    weight = unit**2 / (example.error + EASY_ERROR) / (chances.flat[patch] * chances.size)
    return inputs, wanted.reshape(ROWS, COLUMNS, OUTPUTS), float(weight)


def any_batch(examples: list[Example], random: np.random.Generator) -> Batch:
    inputs, wanted, weights = zip(
        *(_crop(examples[i], random) for i in random.integers(len(examples), size=BATCH)), strict=True
    )
    cells = torch.from_numpy(np.stack(inputs)).to(torch.bfloat16) / INPUT_STEPS
    return Batch(cells.permute(0, 3, 1, 2), torch.from_numpy(np.stack(wanted)), torch.tensor(weights))


def squared_error(answer: Tensor, batch: Batch) -> Tensor:
    """In red, green and blue, over each picture's own. This is the only loss, so the network estimates a mean."""
    in_rgb = answer.permute(0, 2, 3, 1).float().reshape(-1, 3) @ torch.from_numpy(TO_RGB.T)
    return ((in_rgb.view(BATCH, -1) - batch.wanted.view(BATCH, -1)).square().mean(1) * batch.weights).mean()

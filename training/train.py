"""Trains the restoration's network from a seed. docs/developer/network.md says how."""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path
from random import Random

import numpy as np
import torch
from batches import Example, any_batch, read_examples, squared_error
from cards import draw_card
from material import Material, load_material
from network import Network, write_weights
from torch.optim.swa_utils import AveragedModel, get_ema_multi_avg_fn

ROOT = Path(__file__).resolve().parent.parent
SHIPPED = ROOT / "core/sstv/receive/restore/learnt/weights.bin"

# While it trains through one stage, the next stage's cards are received with the network as it was at the start.
# So it learns to better its own guesses, and not only the Fourier denoiser's.
FIRST_CARDS = 240
STAGES = [(1500, 0), (2500, 150), (4000, 220), (4500, 250), (5000, 280), (5000, 280), (5000, 280), (12_000, 0)]
KEPT_GENERATIONS = 6
PEAK_RATE, WARM_STEPS, STEADY_SHARE = 1.2e-3, 100, 0.15


class Trainer:
    def __init__(self, seed: int) -> None:
        torch.manual_seed(seed)
        self.network = Network()
        self.average = AveragedModel(self.network, multi_avg_fn=get_ema_multi_avg_fn(0.97))
        named = dict(self.network.named_parameters())
        matrices = {name for name, values in named.items() if values.ndim == 2 and not name.startswith("tail")}
        self.optimisers = [
            torch.optim.Muon(
                [named[name] for name in sorted(matrices)], weight_decay=0.05, adjust_lr_fn="match_rms_adamw"
            ),
            torch.optim.AdamW(
                [named[name] for name in named if name not in matrices], betas=(0.9, 0.99), weight_decay=0
            ),
        ]
        self.parts = [self.network, self.average, *self.optimisers]

    def step(self, examples: list[Example], random: np.random.Generator, number: int) -> float:
        left = 1 - number / sum(steps for steps, _ in STAGES)
        rate = PEAK_RATE * min((number + 1) / WARM_STEPS, 1, left / (1 - STEADY_SHARE))
        batch = any_batch(examples, random)
        loss = squared_error(self.network(batch.inputs), batch)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 1)
        for optimiser, share in zip(self.optimisers, (1, 0.3), strict=True):
            optimiser.param_groups[0]["lr"] = share * rate
            optimiser.step()
            optimiser.zero_grad()
        if number % 10 == 0:
            self.average.update_parameters(self.network)
        return loss.item()


def start_receiving(
    folder: Path, material: Material, count: int, seed: int, weights: list[Path]
) -> subprocess.Popen[bytes]:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    random = Random(seed)
    for number in range(count):
        draw_card(material, random).save(folder / f"{number}.png", compress_level=0)
    command = ["node", "--import", "tsx", "training/examples.ts", folder, str(seed), *weights]
    return subprocess.Popen(command, cwd=ROOT)


def finish(receiving: subprocess.Popen[bytes]) -> None:
    if receiving.wait() != 0:
        sys.exit(
            "The examples could not be made. Mend the fault above and run this again: it goes on from the last stage."
        )


def train(work: Path, seed: int) -> None:
    torch.set_num_threads(1)
    material, trainer = load_material(work / "material"), Trainer(seed)
    checkpoint, weights, done = work / "checkpoint.pt", work / "weights.bin", 0
    if checkpoint.exists():
        done, states = torch.load(checkpoint)
        for part, state in zip(trainer.parts, states, strict=True):
            part.load_state_dict(state)
    elif not (work / "0").exists():
        finish(start_receiving(work / "0", material, FIRST_CARDS, 100 * seed, []))
    for stage, (steps, cards) in list(enumerate(STAGES))[done:]:
        generations = [number for number in range(stage + 1) if (work / str(number)).exists()][-KEPT_GENERATIONS:]
        examples = [example for number in generations for example in read_examples(work / str(number))]
        receiving = cards and start_receiving(work / str(stage + 1), material, cards, 100 * seed + stage + 1, [weights])
        random, first = np.random.default_rng([seed, stage]), sum(steps for steps, _ in STAGES[:stage])
        for start in range(first, first + steps, 500):
            losses = [trainer.step(examples, random, number) for number in range(start, start + 500)]
            print(f"stage {stage}, step {start + 500}: {np.mean(losses):.3f}", flush=True)
        if receiving:
            finish(receiving)
        write_weights(trainer.average, weights)
        torch.save((stage + 1, [part.state_dict() for part in trainer.parts]), checkpoint)
    shutil.copyfile(weights, SHIPPED)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="a folder with 20 GB free, for the material and the examples")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    train(arguments.work.resolve(), arguments.seed)

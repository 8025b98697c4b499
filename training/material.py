"""The photographs, cut-outs and fonts that cards are made of. All come from Debian packages with free licences."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

PHOTOGRAPHS = {
    "lomiri-wallpapers-16.04": "usr/share/backgrounds/*.jpg",
    "lomiri-wallpapers-20.04": "usr/share/backgrounds/*.jpg",
    "mate-backgrounds": "usr/share/backgrounds/mate/nature/*.jpg",
    "palapeli-data": "usr/share/palapeli/collection/*.jpg",
    "plasma-workspace-wallpapers": "usr/share/wallpapers/*/contents/images/2560x1600.jpg",
}
CUT_OUTS = {"tuxpaint-stamps-default": "usr/share/tuxpaint/stamps/**/*.png"}
FONTS = dict.fromkeys(
    [
        "fonts-comic-neue",
        "fonts-dejavu-core",
        "fonts-league-spartan",
        "fonts-liberation2",
        "fonts-lobster",
        "fonts-open-sans",
        "fonts-urw-base35",
    ],
    "usr/share/fonts/**/*.[ot]tf",
)
SYMBOL_FONTS = ("D050000L", "StandardSymbols")
LONGEST_SIDE = 1500
SMALLEST_CUT_OUT = 120


@dataclass(frozen=True)
class Material:
    photographs: list[Image.Image]
    cut_outs: list[Image.Image]
    font_families: list[list[Path]]


def _files(packages: dict[str, str], folder: Path) -> list[list[Path]]:
    """Unpacks each package under `folder`, which installs nothing, and lists its files."""
    for name in packages:
        if not (folder / name).exists():
            subprocess.run(["apt-get", "download", "-q", name], cwd=folder, check=True)
            subprocess.run(["dpkg-deb", "-x", next(folder.glob(f"{name}_*.deb")), folder / name], check=True)
    found = (sorted((folder / name).glob(pattern)) for name, pattern in packages.items())
    return [[path for path in paths if not path.is_symlink()] for paths in found]


def _is_photograph(cut_out: Path) -> bool:
    return not {"cartoon", "symbols"} & set(cut_out.parts)


def _opened(path: Path, mode: str) -> Image.Image:
    image = Image.open(path)
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE), Image.Resampling.LANCZOS)
    return image.convert(mode)


def load_material(folder: Path) -> Material:
    folder.mkdir(parents=True, exist_ok=True)
    cut_outs = [_opened(path, "RGBA") for paths in _files(CUT_OUTS, folder) for path in paths if _is_photograph(path)]
    return Material(
        photographs=[_opened(path, "RGB") for paths in _files(PHOTOGRAPHS, folder) for path in paths],
        cut_outs=[image for image in cut_outs if min(image.size) >= SMALLEST_CUT_OUT],
        font_families=[
            [path for path in paths if not path.name.startswith(SYMBOL_FONTS)] for paths in _files(FONTS, folder)
        ],
    )

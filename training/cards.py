"""Draws pictures such as operators send: photographs and layers of shapes, under random lettering."""

import io
import math
import string
from random import Random

import numpy as np
from material import Material
from PIL import Image, ImageDraw, ImageEnhance, ImageFilter, ImageFont

Colour = tuple[int, int, int]

# Each mode takes its picture from a card of this size, by cropping or shrinking.
WIDTH, HEIGHT = 800, 640
WHITE, BLACK, YELLOW, RED = (255, 255, 255), (0, 0, 0), (255, 255, 0), (255, 0, 0)
INKS = [WHITE, WHITE, YELLOW, YELLOW, RED, BLACK, (0, 255, 0), (0, 0, 255), (0, 255, 255), (255, 0, 255), (255, 128, 0)]


def _log_uniform(random: Random, low: float, high: float) -> float:
    return low * (high / low) ** random.random()


def _any_colour(random: Random) -> Colour:
    return random.randrange(256), random.randrange(256), random.randrange(256)


def _recoloured(image: Image.Image, random: Random) -> Image.Image:
    """A few dozen photographs, mostly green and blue, must stand for all."""
    if random.random() < 0.5:
        image = Image.merge("RGB", random.sample(image.split(), 3))
    image = ImageEnhance.Color(image).enhance(random.uniform(0.3, 1.3))
    image = ImageEnhance.Contrast(image).enhance(random.uniform(0.7, 1.5))
    gamma = _log_uniform(random, 0.6, 1.5)
    return image.point([round(255 * (level / 255) ** gamma) for level in range(256)] * 3)


def _photograph(material: Material, random: Random, width: int, height: int) -> Image.Image:
    source = random.choice(material.photographs)
    scale = min(source.width / width, source.height / height, 3) * random.uniform(0.45, 1)
    left, top = random.uniform(0, source.width - scale * width), random.uniform(0, source.height - scale * height)
    box = (left, top, left + scale * width, top + scale * height)
    image = _recoloured(source.resize((width, height), Image.Resampling.BICUBIC, box), random)
    return image.transpose(Image.Transpose.FLIP_LEFT_RIGHT) if random.random() < 0.5 else image


def _shape(random: Random, width: int, height: int) -> Image.Image:
    mask = Image.new("L", (2 * width, 2 * height))
    draw, box = ImageDraw.Draw(mask), (0, 0, mask.width - 1, mask.height - 1)
    corners = [(random.uniform(0, mask.width), random.uniform(0, mask.height)) for _ in range(random.randint(3, 5))]
    stroke = round(_log_uniform(random, 2, 30))
    random.choice(
        [
            lambda: draw.ellipse(box, 255),
            lambda: draw.ellipse(box, None, 255, stroke),
            lambda: draw.rectangle(box, 255),
            lambda: draw.polygon(corners, 255),
            lambda: draw.line(corners, 255, stroke // 2 + 1),
        ]
    )()
    return mask.reduce(2)


def _add_leaves(card: Image.Image, material: Material, random: Random, count: int) -> None:
    """Shapes of all sizes that hide each other have the edges of a photograph."""
    palette = np.asarray(_photograph(material, random, 16, 16)).reshape(-1, 3).tolist()
    sizes = sorted((_log_uniform(random, 12, 500) for _ in range(count)), reverse=True)
    for size in sizes:
        slimness = _log_uniform(random, 0.4, 2.5)
        width, height = math.ceil(size * slimness), math.ceil(size / slimness)
        mask = _shape(random, width, height)
        if random.random() < 0.3:
            mask = mask.filter(ImageFilter.BoxBlur(random.uniform(0.5, 3)))
        fill = Image.new("RGB", mask.size, tuple(random.choice(palette)))
        if random.random() < 0.7:
            fill = Image.blend(fill, _photograph(material, random, width, height), random.random())
        card.paste(fill, (random.randint(-width // 2, WIDTH), random.randint(-height // 2, HEIGHT)), mask)


def _add_cut_outs(card: Image.Image, material: Material, random: Random, count: int) -> None:
    for _ in range(count):
        source = random.choice(material.cut_outs)
        scale = _log_uniform(random, 0.6, 2)
        image = source.resize((round(scale * source.width), round(scale * source.height)), Image.Resampling.BICUBIC)
        if random.random() < 0.4:
            image = image.rotate(random.uniform(-90, 90), Image.Resampling.BICUBIC, expand=True)
        place = (random.randint(0, WIDTH) - image.width // 2, random.randint(0, HEIGHT) - image.height // 2)
        card.paste(_recoloured(image.convert("RGB"), random), place, image.getchannel("A"))


def _words(random: Random, is_small: bool) -> str:
    """Every character is as likely as the next, so the network learns no word and no call."""
    alphabet = string.ascii_uppercase + string.digits + "/"
    if random.random() < (0.7 if is_small else 0.15):
        alphabet = 2 * string.ascii_lowercase + alphabet + ".,:-"
    count = random.randint(2, 7) if is_small else random.randint(1, 2)
    return " ".join("".join(random.choices(alphabet, k=random.randint(2, 7))) for _ in range(count))


def _add_lettering(card: Image.Image, material: Material, random: Random, count: int) -> None:
    draw = ImageDraw.Draw(card)
    for row in random.sample(range(8), count):
        size = round(_log_uniform(random, 20, 130))
        family = random.choice(material.font_families)
        bold = [path for path in family if "Bold" in path.name and "Italic" not in path.name]
        font = ImageFont.truetype(random.choice(bold if bold and random.random() < 0.6 else family), size)
        ink = random.choice(INKS) if random.random() < 0.8 else _any_colour(random)
        opposite = BLACK if 0.3 * ink[0] + 0.6 * ink[1] + 0.1 * ink[2] > 70 else WHITE
        edge = opposite if random.random() < 0.8 else random.choice(INKS)
        text = _words(random, size < 45)
        x = random.uniform(0, max(60, WIDTH - font.getlength(text)))
        y = (row + random.random()) * HEIGHT / 8 - size / 2
        style = random.choices(["outline", "shadow", "panel", "plain"], [5.5, 1.5, 1, 2])[0]
        thickness = max(1, round(_log_uniform(random, 0.4, 1.1) * math.sqrt(size) * 0.7))
        if style == "panel":
            draw.rectangle(draw.textbbox((x, y), text, font, stroke_width=2 * thickness), edge)
        if style == "shadow":
            draw.text((x + thickness, y + thickness), text, edge, font)
        draw.text((x, y), text, ink, font, stroke_width=thickness if style == "outline" else 0, stroke_fill=edge)


def draw_card(material: Material, random: Random) -> Image.Image:
    kind = random.choices(["photograph", "objects", "leaves", "plain"], [3, 4.5, 2, 0.5])[0]
    if kind == "plain":
        card = Image.new("RGB", (WIDTH, HEIGHT), _any_colour(random))
    else:
        card = _photograph(material, random, WIDTH, HEIGHT)
    if kind in ("objects", "leaves"):
        _add_leaves(card, material, random, random.randint(0, 12) if kind == "objects" else random.randint(20, 120))
        _add_cut_outs(card, material, random, random.randint(3, 12) if kind == "objects" else random.randint(0, 3))
    _add_lettering(card, material, random, random.choices(range(7), [1, 1, 2, 3, 3, 2, 1])[0])
    if random.random() < 0.1:
        saved = io.BytesIO()
        card.save(saved, "JPEG", quality=random.randint(40, 90))
        card = Image.open(saved)
    return card

/** Lists what ALSA has under the labels that PortAudio gives, so that a saved card is found by either back end. */
import type { Direction } from "../audio.ts";
import type { BackEnd, Port } from "../back-end.ts";
import { alsaIdentity, isAlsaSecondWay } from "../name-ports.ts";
import { asound, checked, playAlsa, probe, recordAlsa, STREAMS } from "./alsa.ts";
import { fetchValue, type Pointer, tryOpening } from "./native.ts";

const control = {
  nextCard: asound.func("int snd_card_next(_Inout_ int *)"),
  open: asound.func("int snd_ctl_open(_Out_ void **, const char *, int mode)"),
  close: asound.func("int snd_ctl_close(void *)"),
  cardSize: asound.func("size_t snd_ctl_card_info_sizeof()"),
  card: asound.func("int snd_ctl_card_info(void *, void *)"),
  cardName: asound.func("const char *snd_ctl_card_info_get_name(void *)"),
  nextPart: asound.func("int snd_ctl_pcm_next_device(void *, _Inout_ int *)"),
  partSize: asound.func("size_t snd_pcm_info_sizeof()"),
  setPart: asound.func("void snd_pcm_info_set_device(void *, unsigned int)"),
  setStream: asound.func("void snd_pcm_info_set_stream(void *, int)"),
  part: asound.func("int snd_ctl_pcm_info(void *, void *)"),
  partName: asound.func("const char *snd_pcm_info_get_name(void *)"),
};
const config = {
  top: asound.func("int snd_config_update_ref(_Out_ void **)"),
  search: asound.func("int snd_config_search(void *, const char *, _Out_ void **)"),
  first: asound.func("void *snd_config_iterator_first(void *)"),
  next: asound.func("void *snd_config_iterator_next(void *)"),
  end: asound.func("void *snd_config_iterator_end(void *)"),
  entry: asound.func("void *snd_config_iterator_entry(void *)"),
  id: asound.func("int snd_config_get_id(void *, _Out_ const char **)"),
};

/** Building blocks of ALSA's configuration, which are no devices. */
const TEMPLATES = new Set(["hw", "plughw", "plug", "dsnoop", "tee", "file", "null", "shm", "cards", "rate_convert"]);
const UNPROBED = { channelCount: 2 };

const streamsOf = (name: string): Pick<Port, "record" | "play"> => ({
  record: (format) => recordAlsa(name, format),
  play: (format) => playAlsa(name, format),
});

function* numbers(next: (cursor: number[]) => number): Generator<number> {
  for (const cursor = [-1]; next(cursor) === 0 && cursor[0] >= 0; ) yield cursor[0];
}

/** The card's name, then what the part's name adds to it. */
function titleOf(cardName: string, partName: string): string {
  const words = partName.split(" ");
  const cardWords = cardName.split(" ");
  const repeated = cardWords.includes(words[0]) ? cardWords.slice(cardWords.indexOf(words[0])) : [];
  const firstNew = words.findIndex((word, index) => word !== repeated[index]);
  return `${cardName}: ${
    firstNew < 0
      ? "-"
      : words
          .slice(firstNew)
          .join(" ")
          .replace(/^[-:] /, "")
  }`;
}

function cardPorts(card: number, direction: Direction): Port[] {
  const handle = tryOpening((out) => control.open(out, `hw:${card}`, 0));
  if (!handle) return [];
  const [cardInfo, partInfo] = [Buffer.alloc(control.cardSize()), Buffer.alloc(control.partSize())];
  control.card(handle, cardInfo);
  const ports = [...numbers((cursor) => control.nextPart(handle, cursor))].flatMap((part) => {
    control.setPart(partInfo, part);
    control.setStream(partInfo, STREAMS[direction]);
    if (control.part(handle, partInfo) < 0) return [];
    return {
      ...alsaIdentity(titleOf(control.cardName(cardInfo), control.partName(partInfo)), card, part),
      // A card that is in use cannot be probed, and is there all the same.
      ...(probe(`hw:${card},${part}`, direction) ?? UNPROBED),
      ...streamsOf(`plughw:${card},${part}`),
      direction,
      isDefault: false,
    };
  });
  control.close(handle);
  return ports;
}

function configuredNames(): string[] {
  const top = fetchValue<Pointer>((out) => checked(config.top(out)));
  const devices = fetchValue<Pointer>((out) => checked(config.search(top, "pcm", out)));
  const names: string[] = [];
  for (let at = config.first(devices); at !== config.end(devices); at = config.next(at)) {
    names.push(fetchValue<string>((out) => checked(config.id(config.entry(at), out))));
  }
  return names.filter((name) => !TEMPLATES.has(name));
}

function portsOf(direction: Direction): Port[] {
  const cards = [...numbers(control.nextCard)].flatMap((card) => cardPorts(card, direction));
  const configured = configuredNames().flatMap((label) => {
    const unlisted = isAlsaSecondWay(label);
    const abilities = unlisted ? UNPROBED : probe(label, direction);
    return abilities ? { label, direction, unlisted, isDefault: false, ...abilities, ...streamsOf(label) } : [];
  });
  const preferred = configured.find(({ label }) => label === "default") ?? cards[0];
  return [...cards, ...configured].map((port) => ({ ...port, isDefault: port === preferred }));
}

export const alsa: BackEnd = {
  name: "ALSA, called directly",
  ports: () => [...portsOf("input"), ...portsOf("output")],
};

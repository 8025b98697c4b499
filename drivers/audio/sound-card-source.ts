import { FedSource, type Source } from "../source.ts";
import type { AudioChoice, AudioDriver } from "./audio.ts";

export const DEFAULT_INPUT_NAME = "Default input";

export async function openSoundCard(audio: AudioDriver, choice: AudioChoice): Promise<Source> {
  const input = await audio.openInput(choice);
  const name = choice.deviceName === null ? DEFAULT_INPUT_NAME : input.name;
  const { sampleRateHz } = input;
  const source = new FedSource({ name, source: "radio", form: "audio", sampleRateHz }, () => input.close());
  input.start((samples) => source.push(samples));
  void input.failed.then((error) => source.end(error));
  return source;
}

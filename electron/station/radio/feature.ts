import { Emitter } from "../../../core/emitter.ts";
import { messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { objectionsTo, PRACTICE_ON_THE_AIR } from "../../../core/radio/objections.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { TUNE_HZ } from "../../../core/sstv/transmit/transmission.ts";
import { Turns } from "../../../core/turns.ts";
import { listSerialPorts } from "../../../drivers/link/serial-ports.ts";
import type { RigIdentity } from "../../../drivers/rig/rig.ts";
import { listHamlibModels } from "../../../drivers/rig/rigctld-daemon.ts";
import type { Client } from "../api/switchboard.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { Arbiter } from "./arbiter.ts";
import { checkCalls } from "./check/check-calls.ts";
import { circumstancesOf, emissionShown } from "./circumstances.ts";
import { DialHistory } from "./dial-history.ts";
import { RadioDesk } from "./radio-desk.ts";
import { applyRemedy, retune } from "./retune.ts";
import { type Order, Sender } from "./sender.ts";
import { lastSent, picturesOnAir, SentPictures } from "./sent-pictures.ts";
import type { OnTheAir, SendOrder } from "./service.ts";
import { hasRadio } from "./settings.ts";
import { StandingOrders } from "./standing/standing-orders.ts";

const TUNE_SECONDS = 30;
const IN_USE_MS = 5 * 60_000;
const LEFT_KEYED = "PTT could not be released before the radio was let go. Check that the radio is not transmitting.";

export function createRadio(context: FeatureContext<"radio">): Feature<"radio"> {
  const { clock, audio, pictures, services, publish, notify } = context;
  const settings = () => context.settings.get("radio");
  const callsign = () => context.settings.get("operator").callsign;
  const desk = new RadioDesk(settings, clock, (error) => context.journal.error("The radio", error));
  const circumstances = (identity: RigIdentity | null) => {
    const skies = { satellites: context.settings.get("passes").satellites, worked: services.passes.worked() };
    return circumstancesOf(settings(), skies, identity);
  };
  const objections = () => {
    const emission = emissionShown(desk.status);
    return emission ? objectionsTo(emission, circumstances(desk.status.identity)) : [];
  };
  const arbiter = new Arbiter((text) => notify("warning", text));
  const { keepAwake } = context.host;
  const sender = new Sender({ desk, arbiter, audio, clock, settings, circumstances, callsign, keepAwake });
  const standing = new StandingOrders(context, desk, sender, objections);
  const history = new DialHistory();
  const transmitting = new Emitter<OnTheAir>();
  const filing = new Turns();
  let unmute: (() => void) | undefined;

  function showRig(): void {
    history.note(clock.now(), desk.status);
    publish("rig", desk.status);
  }

  function showTransmission(): void {
    const { status } = sender;
    publish("transmission", status);
    if (sender.clientId) desk.noteUse();
    // A radio's monitor would bring our own picture back as someone else's. Across bands we want to hear it.
    const deaf = status.phase === "sending" && !settings().listenWhileSending && desk.status.transmitHz === null;
    if (deaf) unmute ??= services.receiving.mute();
    else unmute = void unmute?.();
  }

  function send({ parts, label, to }: SendOrder, client: Client) {
    const sent = new SentPictures(pictures, to);
    const onOver: Order["onOver"] = ({ transmission }) => {
      const audioStartedAtMs = clock.now();
      const spans = picturesOnAir(transmission).map(({ part, startSeconds, endSeconds }) => ({
        modeId: part.modeId,
        startSeconds,
        endSeconds,
      }));
      transmitting.emit({ audioStartedAtMs, pictures: spans });
      return (airedSeconds) => {
        filing
          .take(() => sent.keep(transmission, audioStartedAtMs, airedSeconds))
          .catch((error) => notify("error", `The picture was sent, but not archived. ${messageOf(error)}`));
      };
    };
    const first = parts.find((part) => part.kind === "picture");
    const order = {
      parts,
      label: label ?? (first ? modeById(first.modeId).name : "Tone"),
      clientId: client.id,
      objections: sent.source === "simulated" && hasRadio(settings()) ? [PRACTICE_ON_THE_AIR] : [],
      onOver,
    };
    return sender.send(order).finally(() => filing.idle());
  }

  function rigForOperator() {
    if (sender.status.phase !== "idle")
      throw new InputError("The radio is not retuned while it sends. Press Stop first.");
    desk.noteUse();
    return desk.rig;
  }

  return {
    calls: {
      send,
      tune: (_, { id }) =>
        sender.send({ label: "Tune", parts: [{ kind: "tone", hz: TUNE_HZ, seconds: TUNE_SECONDS }], clientId: id }),
      ...checkCalls(context, { desk, sender, clock, circumstances, objections }),
      sendAnyway: (warning) => sender.sendAnyway(warning),
      remedyAndSend: (warning) => sender.remedyAndSend(warning),
      askOfEveryObjection: (_, { id }) => void arbiter.studios.add(id),
      stop: () => sender.stop(),
      async setFrequency({ hz, mode }) {
        const rig = rigForOperator();
        if (!rig) return desk.noteDial({ hz, ...(mode && { mode }) });
        await retune(rig, hz, mode);
      },
      setMode: (mode) => rigForOperator()?.setMode(mode) ?? desk.noteDial({ mode }),
      async applyRemedy(remedy) {
        const rig = rigForOperator();
        if (!rig) throw new InputError("There is no rig control. Change the mode on the radio.");
        await applyRemedy(rig, remedy);
      },
      setBeaconPicture: (picture) => standing.setPicture(picture),
      beaconLastSent: async () => standing.setPicture(await lastSent(pictures)),
      serialPorts: listSerialPorts,
      hamlibModels: listHamlibModels,
    },
    service: {
      send,
      stop: () => sender.stop(),
      isTransmitting: () => sender.status.phase !== "idle",
      onTransmit: (listener) => transmitting.subscribe(listener),
      get rig() {
        return desk.rig;
      },
      status: () => desk.status,
      operatorIsUsingRig: () => clock.now() - desk.lastUsedAtMs < IN_USE_MS,
    },
    start() {
      showRig();
      desk.statusChanged.subscribe(showRig);
      desk.leftKeyed.subscribe(() => notify("error", LEFT_KEYED));
      sender.changed.subscribe(showTransmission);
      context.settings.watch("radio", () => void desk.follow());
      context.core.link.died.subscribe(() =>
        sender.stop(new InputError("The signal processor crashed, so sending was stopped. Send again.")),
      );
      // An SDR has a frequency of its own, which is not the rig's.
      pictures.annotateWith((details, tunedHz) => (tunedHz ? undefined : history.annotation(details)));
      return standing.start();
    },
    clientLost({ id }) {
      arbiter.studios.delete(id);
      if (sender.clientId === id) sender.stop();
    },
    async halt() {
      standing.stop();
      sender.stop();
      await desk.halt();
    },
    async stop() {
      standing.stop();
      await desk.close();
      await filing.idle();
    },
  };
}

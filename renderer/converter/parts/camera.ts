/** Carries pictures from a feed to the station's camera. It goes on in any workspace, until it is stopped. */
import { create } from "zustand";
import type { Picture } from "../../../core/picture.ts";
import type { CameraView } from "../../../electron/station/converter/contract.ts";
import { api } from "../../station/api.ts";
import { problemOf } from "../../station/faults.ts";
import { toastError } from "../../ui/index.ts";
import { type Feed, type FeedChoice, openFeed } from "./feeds.ts";

const RETRY_MS = 500;

interface CameraState {
  feed: Feed | null;
  /** The most frames a second that are taken, and how many the computer is managing. */
  wantedRate: number;
  rate: number;
  sensor: Picture | null;
  view: CameraView | null;
  /** Why the station is refusing the pictures. */
  problem: string | null;
  /** The grabbed frame. It outlasts the camera. */
  held: { modeId: string; picture: Picture } | null;
}

const STOPPED = { feed: null, rate: 0, sensor: null, view: null, problem: null };

export const useCamera = create<CameraState>(() => ({ ...STOPPED, wantedRate: 15, held: null }));

async function carry(feed: Feed): Promise<void> {
  const isCurrent = () => useCamera.getState().feed === feed;
  while (isCurrent()) {
    const startMs = performance.now();
    const sensor = await feed.picture();
    if (!isCurrent()) return;
    const answer = await api.converter.expose(sensor).then(
      (view) => ({ view, problem: null }),
      (error) => ({ view: null, problem: problemOf(error) }),
    );
    if (!isCurrent()) return;
    const { wantedRate, rate } = useCamera.getState();
    const periodMs = Math.max(performance.now() - startMs, answer.problem ? RETRY_MS : 1000 / wantedRate);
    useCamera.setState({ sensor, ...answer, rate: rate + (1000 / periodMs - rate) * (rate ? 0.1 : 1) });
    await new Promise((resolve) => setTimeout(resolve, startMs + periodMs - performance.now()));
  }
}

export async function stopCamera(): Promise<void> {
  const { feed } = useCamera.getState();
  feed?.close();
  useCamera.setState(STOPPED);
  if (feed) await api.converter.stopCamera();
}

export async function startCamera(choice: FeedChoice): Promise<void> {
  await stopCamera();
  const feed = await openFeed(choice);
  useCamera.getState().feed?.close();
  useCamera.setState({ feed });
  carry(feed).catch((error) => {
    toastError(error);
    return stopCamera();
  });
}

/** Holds the picture that is showing, or lets go of the one that is held. */
export const toggleGrab = (): void => useCamera.setState(({ held, view }) => ({ held: held ? null : view }));

import { InputError } from "../../core/input-error.ts";

const FAULTS: Record<string, string> = {
  NotAllowedError: "Afterglow may not use the camera. Allow it in the browser's or the system's privacy settings.",
  NotFoundError: "No camera was found. Plug one in, and try again.",
  OverconstrainedError: "That camera is no longer there. Plug it in again, or choose another.",
  NotReadableError: "Another program has the camera. Close that program, and try again.",
};

export async function openWebcam(size: MediaTrackConstraints, deviceId?: string): Promise<MediaStream> {
  if (!navigator.mediaDevices)
    throw new InputError("A browser gives its camera only to a studio on the same computer.");
  const video = { ...size, deviceId: deviceId ? { exact: deviceId } : undefined };
  return navigator.mediaDevices.getUserMedia({ video }).catch((cause: DOMException) => {
    const { name, message } = cause;
    throw new InputError(FAULTS[name] ?? `The camera could not be opened (${message}). Choose another.`, { cause });
  });
}

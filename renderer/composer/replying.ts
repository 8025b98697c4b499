/** Reply: from a picture to our answer, ready to send. */
import { create } from "zustand";
import { InputError } from "../../core/input-error.ts";
import { findMode } from "../../core/sstv/modes.ts";
import type { LivePicture } from "../../electron/station/receiving/contract.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { answerPicture, clearDraft, contactDraft } from "../contact/contact-draft.ts";
import { belongsInStudio, useHeardPictures } from "../contact/contact-pictures.ts";
import { senderOfPicture } from "../contact/draft-rules.ts";
import { endRowOf, useLatestRows } from "../pictures/use-latest-rows.ts";
import { api, currentSettings, liveValue, useLive } from "../station/api.ts";
import { useConnection } from "../station/connection.ts";
import { toastError } from "../ui/index.ts";
import { changeDraft, currentDraft, setKeyboard } from "./outgoing.ts";

/** From this share of its lines on, Reply means the picture that is arriving and not the one before. */
const NEARLY_IN = 0.75;

/** The picture that Reply was pressed for, until it has been filed. */
const useAwaited = create<{ key?: string }>(() => ({}));

/** Whether the picture that is being answered is still on the air. */
export function useIsAwaiting(): boolean {
  const { key } = useAwaited();
  const live = useLive("receiving", "live");
  return live !== null && live.key === key && live.arriving;
}

function layOutReply(theirModeId: string | null): void {
  const { replyTemplateId, replyInTheirMode } = currentSettings().composing;
  if (!liveValue("composing", "templates").some(({ id }) => id === replyTemplateId)) {
    throw new InputError(
      "The template for replies has been deleted. Choose another in Settings, under Outgoing pictures.",
    );
  }
  if (currentDraft().source.kind === "keyboard") setKeyboard(false);
  const theirMode = replyInTheirMode ? findMode(theirModeId ?? "") : undefined;
  changeDraft({ templateId: replyTemplateId, ...(theirMode && { modeId: theirMode.id }) });
}

/** Fills the contact's fields from their picture, and sets up the reply. */
export function prepareReply(theirs: StoredPicture): void {
  if (!belongsInStudio(theirs)) throw new InputError("That picture is simulated, so there is nobody to answer.");
  layOutReply(theirs.modeId);
  useAwaited.setState({ key: undefined });
  answerPicture(theirs);
}

function prepareForArriving({ key, modeId }: LivePicture): void {
  layOutReply(modeId);
  if (contactDraft().overheard) clearDraft();
  useAwaited.setState({ key });
}

useConnection.subscribe(() => {
  const { key } = useAwaited.getState();
  const live = key && liveValue("receiving", "live");
  if (!key || (live && live.key === key && !live.pictureId)) return;
  useAwaited.setState({ key: undefined });
  if (!live || live.key !== key || !live.pictureId) return;
  api.shell
    .picture(live.pictureId)
    .then((picture) => picture && belongsInStudio(picture) && answerPicture(picture), toastError);
});

/** What Reply would answer now, in words, and the act itself. Undefined while there is nothing to answer. */
export function useReply(): { whom: string; prepare(): void } | undefined {
  const [last] = useHeardPictures();
  const live = useLive("receiving", "live");
  const height = findMode(live?.modeId ?? "")?.height ?? 1;
  const isNearlyIn = useLatestRows(({ rows }) => rows !== undefined && endRowOf(rows) >= NEARLY_IN * height);
  const isUnfiled = live?.source === "radio" && !live.pictureId;
  if (isUnfiled && (isNearlyIn || !live.arriving || !last)) {
    return { whom: "this one", prepare: () => prepareForArriving(live) };
  }
  return last && { whom: senderOfPicture(last) ?? "the last one", prepare: () => prepareReply(last) };
}

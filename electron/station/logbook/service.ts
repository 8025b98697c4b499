import type { Standing } from "../../../core/logbook/awards.ts";

export interface LogbookService {
  /**
   * How a call's entity stands, in all and on one band, with one picture left out of what has been heard. Undefined
   * for a call of no entity, and while the log is closed.
   */
  standingOf(
    call: string,
    band: string,
    exceptPictureId: string,
  ): { name: string; entity: Standing; band: Standing } | undefined;
}

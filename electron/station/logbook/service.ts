import type { Standing } from "../../../core/logbook/awards.ts";

export interface LogbookService {
  /**
   * How a call's entity stands in the log, in all and on one band. With `besidesPictureId`, every other picture counts
   * as heard too. Undefined for a call of no entity, and while the log is closed.
   */
  standingOf(
    call: string,
    band: string,
    besidesPictureId?: string,
  ): { name: string; entity: Standing; band: Standing } | undefined;
}

import { z } from "zod";
import type { Elements } from "../../../core/orbit/elements/elements.ts";
import type { Answers } from "../../../core/orbit/readiness.ts";
import type { RotorPlan } from "../../../core/orbit/rotor/plan.ts";
import { satelliteSchema } from "../../../core/radio/satellite-list.ts";
import type { UpdateRecord } from "../../../drivers/online/celestrak.ts";
import type { Download } from "../../store/transfers.ts";
import { type Contract, call, event, state } from "../api/contract.ts";
import { uploadId } from "../api/schemas.ts";
import { alarm, armRule, catalogNumber, channelId, passChoice, passesSettings } from "./settings.ts";
import type {
  CurrentSatellite,
  Outlook,
  Ranging,
  RehearsalStatus,
  ReportSummary,
  ReportView,
  RotorStatus,
  Tracking,
} from "./status.ts";

const whichPass = z.object({ catalogNumber, peakMs: z.number() });
const passAndChannel = whichPass.extend({ channelId });
const direction = z.object({ azimuthDeg: z.number().min(-720).max(720), elevationDeg: z.number().min(-200).max(200) });
const reportId = z.string().regex(/^[\w-]{1,80}$/);

export interface ImportedElements {
  sets: number;
  /** How many satellites of the operator's list are among them. */
  listed: number;
  skipped: number;
  /** The first few of those skipped. */
  problems: string[];
}

export const passesContract = {
  calls: {
    importElements: call(z.union([z.object({ uploadId }), z.object({ text: z.string() })])).returns<ImportedElements>(),
    updateElements: call().returns(),
    searchElements: call(z.string().trim().max(60)).returns<Pick<Elements, "catalogNumber" | "name">[]>(),
    /** Adds it, or replaces the entry with its catalogue number. */
    saveSatellite: call(satelliteSchema).returns(),
    removeSatellite: call(catalogNumber).returns(),

    /** Here and in `setRule`, what is left out stays as it is, so that two quick changes both hold. */
    choosePass: call(passChoice.partial({ channelId: true, priority: true })).returns(),
    setRule: call(armRule.partial({ channelId: true, minPeakDeg: true, priority: true })).returns(),
    setAlarm: call(alarm).returns(),
    clearRule: call(catalogNumber).returns(),
    planPass: call(whichPass).returns<RotorPlan>(),
    /** Follows a pass with the operator at the station. */
    track: call(passAndChannel).returns(),
    stopTracking: call().returns(),
    /** Makes where the operator has tuned the channel's stored offset. */
    keepOffset: call().returns(),
    /** Resolves with the report, or undefined if stopped. */
    rehearse: call(passAndChannel).returns<ReportView | undefined>(),
    stopRehearsal: call().returns(),
    /** The latest reports of rehearsals, newest first. They last until the station stops. */
    rehearsals: call().returns<ReportView[]>(),

    pointRotor: call(direction).returns(),
    jogRotor: call(direction).returns(),
    parkRotor: call().returns(),
    stopRotor: call().returns(),
    /** Gives the rotor back to the pass being tracked. */
    resumeRotor: call().returns(),

    reports: call().returns<ReportSummary[]>(),
    report: call(reportId).returns<ReportView>(),
    deleteReport: call(reportId).returns(),
    restoreReport: call(reportId).returns(),
    exportRecording: call(reportId).returns<Download>(),

    calibrateByLoop: call(z.boolean()).returns(),
    /** Takes the last echo's predicted range as true, and the rest of its delay as the station's. */
    calibrateByPrediction: call().returns(),
  },
  events: {
    reportsChanged: event(),
  },
  states: {
    outlook: state<Outlook>({ place: null, elements: [], passes: [], ready: false }),
    tracking: state<Tracking | null>(null),
    current: state<CurrentSatellite | null>(null),
    rehearsal: state<RehearsalStatus | null>(null),
    answers: state<Answers>({}),
    rotor: state<RotorStatus | null>(null),
    updates: state<UpdateRecord>({ askedAtMs: null, updatedAtMs: null, problem: null, halted: false }),
    ranging: state<Ranging>({ calibrating: false, problem: null, echo: null }),
  },
  settings: passesSettings,
  // Opening a serial port can key a radio, and a second receiver can start rigctld.
  guardedSettings: true,
} satisfies Contract;

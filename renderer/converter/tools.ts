import { goTo, routeOf } from "../ui/navigation.ts";

export const TOOL_GROUPS = ["Pictures to send", "Slow scan as it was", "Television's workshop"] as const;
const [TO_SEND, AS_IT_WAS, WORKSHOP] = TOOL_GROUPS;

export const TOOLS = [
  {
    id: "camera",
    label: "Camera",
    group: TO_SEND,
    purpose: "Send a picture from a webcam or a video: one frame that you grab, or live, line by line.",
    sample: "A moving test scene",
  },
  {
    id: "bursts",
    label: "Bursts",
    group: TO_SEND,
    purpose: "Catch something that moves. Keep the frames from before and after it, and send the sharpest.",
    sample: "A burst caught from the test scene",
  },
  {
    id: "planner",
    label: "Planner",
    group: TO_SEND,
    purpose: "Work out how fast a camera can record, for how long, and how long a frame takes over a data link.",
    sample: "NASA's high-speed video system",
  },
  {
    id: "monitor",
    label: "Monitor",
    group: AS_IT_WAS,
    purpose: "Watch what you receive on a glowing long-persistence tube, or on an early scan converter.",
    sample: "An 8-second frame, fading as it is written",
  },
  {
    id: "w9ntp",
    label: "W9NTP colour",
    group: AS_IT_WAS,
    purpose: "Send colour in 8-second monochrome frames, and see what each kind of receiver makes of it.",
    sample: "The test scene, in colour and in grey",
  },
  {
    id: "filters",
    label: "Three shots",
    group: AS_IT_WAS,
    purpose: "Make one colour picture from three grey ones, taken through red, green and blue filters.",
    sample: "Three shots of the test scene",
  },
  {
    id: "standards",
    label: "Standards",
    group: WORKSHOP,
    purpose: "Convert a video between 625 lines, 525 lines and slow scan, and compare three ways of doing it.",
    sample: "The test scene, from 625 lines to 525",
  },
  {
    id: "wheel",
    label: "Colour wheel",
    group: WORKSHOP,
    purpose: "Turn video from a spinning-filter camera, such as Apollo's, into ordinary colour.",
    sample: "The test scene, through a filter wheel",
  },
  {
    id: "store",
    label: "Frame store",
    group: WORKSHOP,
    purpose: "See what storing a picture in fewer bits does to it, and what a wrong bit does.",
    sample: "The test scene in 3 bits, with errors",
  },
] as const;

export type Tool = (typeof TOOLS)[number];
export type ToolId = Tool["id"];

export const toolNamed = (id: string | undefined): Tool | undefined => TOOLS.find((tool) => tool.id === id);

/** Undefined on the page that shows them all. */
export const currentTool = (): ToolId | undefined => toolNamed(routeOf(location.hash).params.tool)?.id;

export const openTool = (tool: ToolId): void => goTo("converter", { tool });

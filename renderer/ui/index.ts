export { Button, IconButton } from "./button.tsx";
export { classes } from "./classes.ts";
export { Dialog } from "./dialog.tsx";
export type { DropHandler } from "./drop-handler.ts";
export { Field } from "./field.tsx";
export { Badge, Callout, EmptyState, Facts, Lamp, Progress, type Tone } from "./indicators.tsx";
export { NumberInput, requireAcceptedFields, TextArea, TextInput } from "./inputs.tsx";
export { Menu, Popover } from "./menu.tsx";
export { goTo, useRoute } from "./navigation.ts";
export { Panel } from "./panel.tsx";
export { PictureCanvas, Screen } from "./picture-canvas.tsx";
export {
  type Canvas,
  canvasOf,
  newCanvas,
  paint,
  paintWhole,
  pictureOn,
  pixelsOf,
  pngOf,
  toImageData,
} from "./pixels.ts";
export { eitherOr, namedOptions, type Option, optionsFrom, Segmented, Select } from "./select.tsx";
export { Setting, SettingGroup } from "./setting.tsx";
export { useShortcut } from "./shortcuts.ts";
export { Slider } from "./slider.tsx";
export { Switch } from "./switch.tsx";
export { Tabs } from "./tabs.tsx";
export { toast, toastError, toastWithUndo } from "./toasts.ts";

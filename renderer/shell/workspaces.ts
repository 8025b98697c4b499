import {
  Award,
  BookOpen,
  CloudSun,
  Images,
  type LucideIcon,
  RadioTower,
  Repeat2,
  Satellite,
  Settings,
} from "lucide-react";
import type { ComponentType } from "react";
import { StudioWorkspace } from "../studio/studio-workspace.tsx";
import { lazyNamed } from "../ui/lazy-named.ts";
import type { WorkspaceId } from "../ui/navigation.ts";

export interface Workspace {
  id: WorkspaceId;
  label: string;
  icon: LucideIcon;
  View: ComponentType;
}

const Satellites = lazyNamed(async () => (await import("../satellites/satellites-workspace.tsx")).SatellitesWorkspace);
const Weather = lazyNamed(async () => (await import("../weather/weather-workspace.tsx")).WeatherWorkspace);
const Converter = lazyNamed(async () => (await import("../converter/converter-workspace.tsx")).ConverterWorkspace);
const Archive = lazyNamed(async () => (await import("../archive/archive-workspace.tsx")).ArchiveWorkspace);
const Log = lazyNamed(async () => (await import("../log/log-workspace.tsx")).LogWorkspace);
const Awards = lazyNamed(async () => (await import("../awards/awards-workspace.tsx")).AwardsWorkspace);
const SettingsView = lazyNamed(async () => (await import("../settings/settings-workspace.tsx")).SettingsWorkspace);

export const WORKSPACES: Workspace[] = [
  { id: "studio", label: "Studio", icon: RadioTower, View: StudioWorkspace },
  { id: "satellites", label: "Satellites", icon: Satellite, View: Satellites },
  { id: "weather", label: "Weather", icon: CloudSun, View: Weather },
  { id: "archive", label: "Archive", icon: Images, View: Archive },
  { id: "log", label: "Log", icon: BookOpen, View: Log },
  { id: "awards", label: "Awards", icon: Award, View: Awards },
  { id: "converter", label: "Converter", icon: Repeat2, View: Converter },
  { id: "settings", label: "Settings", icon: Settings, View: SettingsView },
];

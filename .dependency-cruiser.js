/** Imports point one way: renderer → core and the API's types; electron → drivers → core. */
const TYPES = ["type-only", "type-import"];
const MONITOR_DRAWING = "^core/converter/monitor/(screen|phosphor|settings)\\.ts";

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    forbid("core-is-pure", { path: "^core/" }, { path: "^(drivers|electron|renderer)/" }),
    forbid("core-and-renderer-have-no-node", { path: "^(core|renderer)/" }, { dependencyTypes: ["core"] }),
    forbid("drivers-know-only-core", { path: "^drivers/" }, { path: "^(electron|renderer)/" }),
    forbid("main-has-no-renderer", { path: "^electron/" }, { path: "^renderer/" }),
    forbid(
      "renderer-takes-only-types",
      { path: "^renderer/" },
      { path: "^(electron|drivers)/", dependencyTypesNot: TYPES },
    ),
    forbid(
      "renderer-only-draws-the-monitor",
      { path: ["^renderer/", MONITOR_DRAWING] },
      { path: "^core/converter/monitor/", pathNot: MONITOR_DRAWING },
    ),
    forbid("only-desktop-imports-electron", { pathNot: "^electron/desktop/" }, { path: "node_modules/electron/" }),
    forbid(
      "station-knows-no-host",
      { path: "^electron/(station|store|core-process)/" },
      { path: "^electron/(desktop|server|cli)/" },
    ),
    forbid(
      "core-process-has-no-device-or-database",
      { path: "^electron/core-process/" },
      {
        path: "^(electron/store/(database|pictures)\\.ts|drivers/(?!process/))|node_modules/(better-sqlite3|serialport)/",
        dependencyTypesNot: TYPES,
      },
    ),
    forbid(
      "shipped-code-has-its-packages",
      { path: "^(drivers|electron)/", pathNot: "^electron/desktop/" },
      { dependencyTypes: ["npm-dev"], dependencyTypesNot: TYPES },
    ),
    forbid(
      "sharp-comes-from-its-loader",
      { pathNot: "load-sharp" },
      { path: "node_modules/sharp/", dependencyTypesNot: TYPES },
    ),
    forbid("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: [...TYPES, "dynamic-import"] } }),
    forbid("everything-resolves", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    preserveSymlinks: true,
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "node", "default"],
      mainFields: ["main", "module", "types"],
    },
  },
};

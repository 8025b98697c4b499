import { type Command, Option } from "commander";
import { QSL_FILTERS } from "../../../core/logbook/contact.ts";
import { dataOption } from "../data-option.ts";
import { JSON_HELP } from "../options.ts";
import { onPinnedRuntime } from "../pinned-runtime.ts";

/** An action that loads its module only when it runs, on a Node that can open the databases. */
function action<Module, Args extends unknown[]>(
  load: () => Promise<Module>,
  pick: (module: Module) => (...args: Args) => number | Promise<number>,
) {
  return async (...args: unknown[]) => {
    process.exitCode = await onPinnedRuntime(async () => pick(await load())(...(args as Args)));
  };
}

const transfer = () => import("../log/transfer.ts");
const report = () => import("../log/report.ts");
const backup = () => import("../log/backup.ts");
const archive = () => import("../log/archive.ts");

/** `--data` and `--json` are taken on either side of the subcommand's name. */
const group = (program: Command, name: string, description: string) =>
  program
    .command(name)
    .description(description)
    .addOption(dataOption())
    .option("--json", JSON_HELP)
    .configureHelp({ showGlobalOptions: true })
    .hook("preAction", (parent, command) => {
      for (const [key, value] of Object.entries(parent.opts())) command.setOptionValue(key, value);
    });

const withFilters = (command: Command) =>
  command
    .option("--search <words>", "calls, modes, bands, frequencies, countries, dates or words, as in the Log")
    .option("--call <call>", "this station, portable or not")
    .option("--band <band>", "such as 20m")
    .option("--mode <mode>", "such as SSTV")
    .option("--from <date>", "from this UTC day, such as 2024-01-31")
    .option("--to <date>", "up to and including this UTC day")
    .addOption(new Option("--qsl <state>", "in this state").choices(QSL_FILTERS));

function registerLog(program: Command): void {
  const log = group(program, "log", "import, export and list contacts, and count awards");
  log
    .command("import")
    .description("add the contacts of an ADI, ADX or CSV file, skipping duplicates and merging confirmations")
    .argument("<file...>")
    .option("--preview", "report what would happen and change nothing")
    .option("--encoding <name>", "such as windows-1251, where the file's code page is told wrongly")
    .addOption(new Option("--date-order <order>", "for a CSV with dates such as 01/02/2024").choices(["dmy", "mdy"]))
    .action(action(transfer, (module) => module.importFiles));
  log
    .command("undo")
    .description("take back an import; its contacts go to the bin")
    .argument("[importId]", "by default the latest")
    .action(action(transfer, (module) => module.undo));
  withFilters(log.command("export"))
    .description("write the log with every field")
    .requiredOption("--out <file>", "its extension picks the format: .adi, .adx or .csv")
    .addOption(new Option("--format <format>", "whatever the extension").choices(["adi", "adx", "csv"]))
    .option("--lotw", "only the contacts that LoTW has not had, with the fields that it needs")
    .option("--mark-sent", "with --lotw, mark them as sent")
    .action(action(transfer, (module) => module.exportFile));
  withFilters(log.command("list"))
    .description("list contacts, oldest first")
    .action(action(report, (module) => module.list));
  log
    .command("awards")
    .description("count DXCC entities, bands, continents, zones and squares on SSTV")
    .option("--all-modes", "count every mode")
    .option("--eqsl", "count an eQSL as a confirmation")
    .option("--claim <file>", "also write a CSV with one confirmed contact for each entity")
    .action(action(report, (module) => module.awards));
}

function registerKeeping(program: Command): void {
  const pictures = group(program, "archive", "import pictures and rebuild the archive's index");
  pictures
    .command("import")
    .description("copy a folder of old pictures into the archive")
    .argument("<folder>")
    .action(action(archive, (module) => module.importFolder));
  pictures
    .command("rebuild")
    .description("rebuild the index from the PNG files")
    .action(action(archive, (module) => module.rebuild));

  const backups = group(program, "backup", "save and restore the station");
  backups
    .command("save")
    .description("save the whole station as one file")
    .requiredOption("--out <file>", "a tar archive")
    .action(action(backup, (module) => module.save));
  backups
    .command("restore")
    .description("replace the station by a saved one; the present one is set aside in backups/")
    .argument("<file>")
    .action(action(backup, (module) => module.restore));
  backups
    .command("list")
    .description("list the automatic backups")
    .action(action(backup, (module) => module.list));
  backups
    .command("recover")
    .description("set a damaged or newer database aside and go back to its last backup")
    .argument("[backup]", "or go back to this one, by its name in the list")
    .action(action(backup, (module) => module.recover));
}

export function registerLogCommands(program: Command): void {
  registerLog(program);
  program
    .command("dxcc")
    .description("find the DXCC entity of each callsign")
    .argument("<call...>")
    .option("--date <date>", "as it was on this day, such as 1977-06-30")
    .option("--json", JSON_HELP)
    .addOption(dataOption())
    .action(async (calls, flags) => {
      process.exitCode = await (await import("../log/dxcc.ts")).dxcc(calls, flags);
    });
  registerKeeping(program);
}

import { STARTER_TEMPLATES } from "../../core/compose/starter-templates.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { Button, namedOptions, Select, Setting, SettingGroup, Switch, toastWithUndo } from "../ui/index.ts";

const RATES = [8000, 11_025, 12_000, 22_050, 44_100, 48_000].map((hz) => ({ value: hz, label: `${hz / 1000} kHz` }));

export function ComposerSettings() {
  const [settings, , bind] = useSettings("composing");
  const templates = useLive("composing", "templates");
  const options = namedOptions(templates);
  const deleted = options.some(({ value }) => value === settings.replyTemplateId)
    ? []
    : [{ value: settings.replyTemplateId, label: "Choose one", disabled: true }];

  async function restoreStarters() {
    for (const starter of STARTER_TEMPLATES) await api.composing.saveTemplate(starter);
    toastWithUndo("The starter templates are as they first were.", async () => {
      for (const { id } of STARTER_TEMPLATES) {
        const before = templates.find((template) => template.id === id);
        await (before ? api.composing.saveTemplate(before) : api.composing.deleteTemplate(id));
      }
    });
  }

  return (
    <>
      <SettingGroup title="Replies">
        <Setting label="Template for replies" hint="The Reply button in the Studio sets it up.">
          <Select options={[...deleted, ...options]} {...bind.value("replyTemplateId")} />
        </Setting>
        <Setting
          label="Reply in their mode"
          hint="The custom on the air. Off, a reply goes in the mode you have chosen."
        >
          <Switch {...bind.flag("replyInTheirMode")} />
        </Setting>
      </SettingGroup>
      <SettingGroup title="Templates and slide shows">
        <Setting label="Slash the zero in callsigns" hint="NØCALL, so that nobody takes it for the letter O.">
          <Switch {...bind.flag("slashZeros")} />
        </Setting>
        <Setting
          label="Starter templates"
          hint="Sets CQ, Answer, Report and 73 as they come in a new station. Your other templates stay."
        >
          <Button onClick={restoreStarters}>Restore</Button>
        </Setting>
        <Setting label="Sample rate of saved audio" hint="For a picture or a slide show saved as a WAV file.">
          <Select options={RATES} {...bind.value("exportRateHz")} />
        </Setting>
      </SettingGroup>
    </>
  );
}

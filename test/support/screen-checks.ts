/** What every screen of the studio must pass. Each check gives a list of faults. */
import AxeBuilder from "@axe-core/playwright";

/** `rules` narrows the check, which is slow. */
export async function seriousViolations(page, rules) {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await (rules ? axe.withRules(rules) : axe).analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

/** Words and controls that are cut off. Anything may scroll down, in room enough; only tables and the strips of recent pictures sideways. */
export const clippedParts = (page) =>
  page.evaluate(() => {
    const LEAST_SCROLLER_PX = 60;
    const maySlide = (element) =>
      element.closest("table:not([role=grid])") || element.closest("section")?.textContent.startsWith("Recent");
    const hasWords = (element) =>
      [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());

    function isCut(element, [overflow, start, end, client, scroll]) {
      const box = element.getBoundingClientRect();
      for (let frame = element; frame; frame = frame.parentElement) {
        const style = getComputedStyle(frame);
        if (frame !== element && /auto|scroll/.test(style[overflow]) && frame[scroll] > frame[client] + 1) {
          return overflow === "overflowX" ? !maySlide(element) : frame[client] < LEAST_SCROLLER_PX;
        }
        if (style.textOverflow === "ellipsis" && frame !== element) return false;
        const edge = frame.getBoundingClientRect();
        const clips = style[overflow] === "hidden" || style.position === "fixed" || frame === document.body;
        if (clips && (box[start] < edge[start] - 1 || box[end] > edge[end] + 1)) return true;
        if (style.position === "fixed") return false;
      }
      return false;
    }

    const axes = [
      ["overflowX", "left", "right", "clientWidth", "scrollWidth"],
      ["overflowY", "top", "bottom", "clientHeight", "scrollHeight"],
    ];
    return [...document.querySelectorAll("body *:not(svg *, option, .visually-hidden, .visually-hidden *)")]
      .filter((element) => element.checkVisibility() && (hasWords(element) || element.matches("button, input, select")))
      .filter((element) => axes.some((axis) => isCut(element, axis)))
      .map((element) => element.outerHTML.slice(0, 120));
  });

/** Buttons of the open dialog that a click would not reach. */
export const coveredButtons = (page) =>
  page
    .getByRole("dialog")
    .getByRole("button")
    .evaluateAll((buttons) =>
      buttons
        .filter((button) => {
          const { x, y, width, height } = button.getBoundingClientRect();
          return document.elementFromPoint(x + width / 2, y + height / 2)?.closest("[aria-label=Notices]");
        })
        .map((button) => button.outerHTML),
    );
